// A signal may serve thousands of tasks, and Node.js warns of more than ten listeners. So they share
// one, which goes with the last of them: Node.js keeps an `AbortSignal.any` alive while it has any.

export interface Follower {
  abortBy(signal: AbortSignal): void;
}

interface Following {
  readonly followers: Set<Follower>;
  readonly listener: () => void;
}

const bySignal = /* @__PURE__ */ new WeakMap<AbortSignal, Following>();

export function follow(signal: AbortSignal, follower: Follower): void {
  const known = bySignal.get(signal);
  if (known) return void known.followers.add(follower);
  const followers = new Set([follower]);
  const listener = (): void => followers.forEach((each) => each.abortBy(signal));
  bySignal.set(signal, { followers, listener });
  signal.addEventListener('abort', listener);
}

export function unfollow(signal: AbortSignal, follower: Follower): void {
  const known = bySignal.get(signal);
  if (!known?.followers.delete(follower) || known.followers.size > 0) return;
  bySignal.delete(signal);
  signal.removeEventListener('abort', known.listener);
}
