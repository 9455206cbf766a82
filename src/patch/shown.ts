// Text cannot show every value exactly: a form has no `null`, and its dates have no offset. So an
// edit form's patch brings a test of whether an input has come back just as it was shown.
import type { Held } from '../engine/protocol.js';

export type IsAsShown = (given: Held, held: Held) => boolean;

/** The test of each instance of a patch class that has been read from an edit form. */
export const shownTests = /* @__PURE__ */ new WeakMap<object, IsAsShown>();
