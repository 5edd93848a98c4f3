/** Unions. A member is told from the others by its claim on the way in, and by its tag on the way out. */

import { Tag } from "../../runtime/values/tags.js";
import { tagOf } from "../../runtime/values/values.js";
import { memo } from "../../support/memo.js";
import { dataKindOf } from "../boundary/host-data.js";
import { Mismatch } from "../boundary/mismatch.js";
import { declarationError } from "../run/errors.js";
import { alternatives, describeFound } from "../run/words.js";
import { readCaseName } from "./enum.js";
import { claimOf, describeForm, kindOf, mismatch, solid, tagsOf, type Form, type SolidForm } from "./form.js";
import { Fit, type Fitter, type Kind } from "./kind.js";
import { readerOf, type Demand, type Reader } from "./reading.js";
import { typeOfForm } from "./types.js";
import { barredWriter, writerOf, type Writer } from "./writing.js";

interface UnionForm {
  readonly kind: "union";
  readonly members: readonly Form[];
}

export const unionKind: Kind<UnionForm> = {
  type: (form) => ({ kind: "union", members: membersOf(form).map(typeOfForm) }),
  ofType: undefined,
  name: undefined,
  check: checkUnion,
  parts: ({ members }) => members,
  wraps: ({ members }) => members,
  traffic: undefined,
  paths: ({ members }, demand, path, find) => [
    path,
    ...members.flatMap((each) => find.inside(path, each, demand)),
  ],
  describe: (form) => alternatives(membersOf(form).map(describeForm)),
  isText: () => false,
  tags: ({ members }) => members.flatMap(tagsOf),
  claim: () => ({ family: "union", usual: [] }),
  reader: unionReader,
  writer: unionWriter,
  addRead: undefined,
  addWrite: undefined,
};

/** A union's members, with the unions among them spread out. */
export function membersOf(form: Form): SolidForm[] {
  const known = solid(form);
  return known.kind === "union" ? known.members.flatMap(membersOf) : [known];
}

function checkUnion(form: UnionForm): void {
  const members = membersOf(form);
  for (const [index, member] of members.entries()) {
    const { family, objection } = claimOf(member);
    if (objection !== undefined) throw declarationError(objection);
    for (const other of members.slice(0, index)) {
      const reason = overlap(member, other)
        ? "they can be the same kind of JavaScript value"
        : family === claimOf(other).family
          ? "a script's union has at most one member of their kind"
          : undefined;
      if (reason === undefined) continue;
      const both = [other, member].map((each) => claimOf(each).title ?? describeForm(each)).join(" and ");
      throw declarationError(`A union cannot have both ${both}: ${reason}. Use t.enum to tell them apart.`);
    }
  }
}

/** Whether the host could get the same value for both. */
function overlap(first: Form, second: Form): boolean {
  const marks = marksOf(first);
  const others = marksOf(second);
  const isName = (mark: string): boolean => mark.startsWith("string ");
  return (
    marks.some((mark) => others.includes(mark)) ||
    (marks.includes("string") && others.some(isName)) ||
    (others.includes("string") && marks.some(isName))
  );
}

function marksOf(lazy: Form): readonly string[] {
  const form = solid(lazy);
  const { usual, marks } = claimOf(form);
  return [...usual, ...(marks?.() ?? []), ...kindOf(form).wraps(form).flatMap(marksOf)];
}

function fitterOf(lazy: Form): Fitter {
  const form = solid(lazy);
  const { usual, accepted = [], fit } = claimOf(form);
  const own: Fitter =
    fit ??
    ((_, kind): number =>
      usual.includes(kind) ? Fit.Usual : accepted.includes(kind) ? Fit.Accepted : Fit.None);
  const wrapped = kindOf(form).wraps(form);
  if (wrapped.length === 0) return own;
  // Built late, since a script's alias can wrap itself.
  const inner = memo(() => wrapped.map(fitterOf));
  return (value, kind, caseName) =>
    own(value, kind, caseName) || Math.max(...inner().map((each) => each(value, kind, caseName)));
}

function unionReader(form: UnionForm, demand: Demand): Reader {
  const members = membersOf(form);
  let fitters: Fitter[] | undefined;
  return (value, run, room, holder) => {
    run.charge(members.length);
    const kind = dataKindOf(value);
    let known: { label: string; name: unknown } | undefined;
    const caseName = (label: string): unknown => {
      if (known?.label !== label) known = { label, name: readCaseName(value as object, label) };
      return known.name;
    };
    const fits = (fitters ??= members.map(fitterOf)).map((fit) => fit(value, kind, caseName));
    const best = Math.max(...fits);
    const member = members[fits.indexOf(best)];
    const isTie = fits.indexOf(best) !== fits.lastIndexOf(best);
    if (!member || best === Fit.None || (isTie && best === Fit.Possible)) throw mismatch(form, value);
    if (isTie && best === Fit.Usual) {
      throw new Mismatch(describeForm(form), `${describeFound(value)}, which could be more than one of them`);
    }
    const isNamed = member.kind === "enum" && member.discriminator === known?.label;
    try {
      return readerOf(member, demand)(value, run, room, holder, isNamed ? known?.name : undefined);
    } catch (thrown) {
      // A member that was only a guess must not hide the others from the message.
      const isGuess = best < Fit.Usual && thrown instanceof Mismatch && thrown.steps.length === 0;
      throw isGuess && thrown.code === "boundary" ? new Mismatch(describeForm(form), thrown.found) : thrown;
    }
  };
}

function unionWriter(form: UnionForm): Writer {
  const members = membersOf(form);
  const byTag = new Map(members.flatMap((member) => tagsOf(member).map((tag) => [tag, member] as const)));
  // Any record may stand for an anonymous one, and keeps its own tag.
  const other = byTag.get(Tag.AnonymousRecord);
  const unknownMember = barredWriter("a value that is no member of its union");
  return (value, run, room) => {
    const member = byTag.get(tagOf(value)) ?? other;
    return (member ? writerOf(member) : unknownMember)(value, run, room);
  };
}
