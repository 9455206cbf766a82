// The Mailbox of RFC 5321, section 4.1.2, with letters of any script allowed in the domain.

const MAX_LENGTH = 254;
const MAX_LOCAL_LENGTH = 64;

/** Nearly every address has this shape, which one look settles if the text is short. */
const USUAL = /^[\w+-]+(?:\.[\w+-]+)*@[a-z\d]+(?:(?:\.|-+)[a-z\d]+)*$/;
const ATOM = /^[\w!#$%&'*+/=?^`{|}~-]+$/;
const QUOTED = /^"(?:[ !#-[\]-~]|\\[ -~])*"$/;
const LABEL = /^(?![-\p{M}])[\p{L}\p{M}\p{Nd}\u00b7\u30fb-]{1,63}(?<!-)$/u;

function isIpv4(text: string): boolean {
  const parts = text.split('.');
  return parts.length === 4 && parts.every((part) => /^\d{1,3}$/.test(part) && +part <= 255);
}

function isIpv6(text: string): boolean {
  const tail = text.slice(text.lastIndexOf(':') + 1);
  const halves = (isIpv4(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split('::');
  const groups = halves.flatMap((half) => (half ? half.split(':') : []));
  const isComplete =
    halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length <= 6;
  return isComplete && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

function isDomain(text: string): boolean {
  if (!text.startsWith('[') || !text.endsWith(']')) {
    return text.split('.').every((label) => LABEL.test(label));
  }
  const address = text.slice(1, -1);
  return /^ipv6:/i.test(address) ? isIpv6(address.slice(5)) : isIpv4(address);
}

export const isMailbox = (text: string): boolean =>
  (text.length <= MAX_LOCAL_LENGTH && USUAL.test(text)) || isAnyMailbox(text);

function isAnyMailbox(text: string): boolean {
  if (text.length > MAX_LENGTH) return false;
  const at = text.lastIndexOf('@');
  if (at < 1 || at > MAX_LOCAL_LENGTH) return false;
  const local = text.slice(0, at);
  return (
    (QUOTED.test(local) || local.split('.').every((atom) => ATOM.test(atom))) &&
    isDomain(text.slice(at + 1))
  );
}
