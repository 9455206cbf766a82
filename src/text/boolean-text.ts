const TRUE = /^\s*(?:true|yes|y|t|on|1)\s*$/i;
const FALSE = /^\s*(?:false|no|n|f|off|0)\s*$/i;

/** The boolean that a word stands for, in any letter case. */
export const readBoolean = (text: string): boolean | undefined =>
  TRUE.test(text) || (FALSE.test(text) ? false : undefined);
