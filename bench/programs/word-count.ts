/** Makes a text, splits it into words, and counts them in a table. */

import type { Program } from "./program.js";

export const wordCount: Program = {
  name: "word count",
  size: 30_000,

  ava: `
fn text_of: (length: Int32) => String
    let stems := {"tea", "river", "stone", "lantern", "fox", "harbour", "moss"}
    " ".join({"$(stems[i mod1 7])$(i * i % 211)" for i in 1.to(length)})
end fn

export fn run: (length: Int32) => String
    mut counts: Table[String, Int32] := {}
    for word in text_of(length).split(" ")
        counts.bump(word)
    end for
    mut most := 0
    for _, count in counts
        most := max(most, count)
    end for
    "$(counts.length) words, at most $most times"
end fn`,

  javascript: () => {
    function textOf(length: number): string {
      const stems = ["tea", "river", "stone", "lantern", "fox", "harbour", "moss"];
      const words: string[] = [];
      for (let i = 1; i <= length; i++) words.push(`${stems[(i - 1) % 7] as string}${(i * i) % 211}`);
      return words.join(" ");
    }

    return (length) => {
      const counts = new Map<string, number>();
      for (const word of textOf(length).split(" ")) counts.set(word, (counts.get(word) ?? 0) + 1);
      let most = 0;
      for (const count of counts.values()) most = Math.max(most, count);
      return `${counts.size} words, at most ${most} times`;
    };
  },

  lua: `
local function text_of(length)
  local stems, words = { "tea", "river", "stone", "lantern", "fox", "harbour", "moss" }, {}
  for i = 1, length do words[i] = stems[(i - 1) % 7 + 1] .. (i * i % 211) end
  return table.concat(words, " ")
end

local function run(length)
  local counts, distinct, most = {}, 0, 0
  for word in text_of(length):gmatch("[^ ]+") do counts[word] = (counts[word] or 0) + 1 end
  for _, count in pairs(counts) do distinct, most = distinct + 1, math.max(most, count) end
  return distinct .. " words, at most " .. most .. " times"
end`,
};
