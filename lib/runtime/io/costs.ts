/** What running effects costs, beyond making the `Io` values. docs/effects.md states it for users. */

export const EffectFuel = {
  /** Each action that a thread takes. */
  step: 2,
  /** Starting an `IO` block. */
  block: 4,
  /** Leaving a thread to wait, and coming back to it. */
  suspension: 8,
  thread: 20,
  sleep: 20,
  /** A host's effect that has to wait. */
  promise: 50,
} as const;

export const EffectBytes = {
  /** An entry on a thread's stack. Only growth past the stack's greatest size so far is charged. */
  pendingStep: 48,
  thread: 384,
  channel: 384,
  sleep: 64,
} as const;
