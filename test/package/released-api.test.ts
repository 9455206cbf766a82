// The public API may only grow. api/released.d.ts is the report of the last release.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { ROOT } from '../support/helpers.js';

const { Alias, Type, Value, Optional } = ts.SymbolFlags;

/** One line for each thing that a program can rely on: an export, a member, a way to call it. */
function promisesOf(path) {
  const program = ts.createProgram([path], { target: ts.ScriptTarget.ES2022, types: [] });
  const checker = program.getTypeChecker();
  const promises = new Set();

  function addCalls(place, type) {
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    for (const { minArgumentCount, parameters } of signatures) {
      for (let count = minArgumentCount; count <= parameters.length; count++) {
        promises.add(`${place} takes ${count} arguments`);
      }
      parameters.forEach((parameter, index) => {
        if (parameter.name !== 'options') return;
        const options = checker.getTypeOfSymbol(parameter).getNonNullableType();
        for (const { name } of options.getProperties()) {
          promises.add(`${place} takes ${name} in argument ${index}`);
        }
      });
    }
  }

  function addMembers(place, type) {
    addCalls(place, type);
    for (const member of type.isUnion() ? [] : type.getProperties()) {
      const access = ts.getCombinedModifierFlags(member.declarations?.[0] ?? {});
      if (access & ts.ModifierFlags.Private || member.name.startsWith('__@')) continue;
      promises.add(`${place}.${member.name} exists`);
      if (!(access & ts.ModifierFlags.Protected)) promises.add(`${place}.${member.name} is public`);
      if (member.flags & Optional) promises.add(`${place}.${member.name} is optional`);
      addCalls(`${place}.${member.name}`, checker.getTypeOfSymbol(member));
    }
  }

  const entry = checker.getSymbolAtLocation(program.getSourceFile(path));
  for (const exported of checker.getExportsOfModule(entry)) {
    const { name } = exported;
    const symbol = exported.flags & Alias ? checker.getAliasedSymbol(exported) : exported;
    if (symbol.flags & Value) {
      promises.add(`${name} is a value`);
      addMembers(name, checker.getTypeOfSymbol(symbol));
    }
    if (symbol.flags & Type) {
      promises.add(`${name} is a type`);
      addMembers(`type ${name}`, checker.getDeclaredTypeOfSymbol(symbol));
    }
  }
  return promises;
}

it('keeps every export, member, argument and option of the release', () => {
  const released = [...promisesOf(join(ROOT, 'api/released.d.ts'))];
  const current = promisesOf(join(ROOT, 'dist/index.d.ts'));
  expect(released).toContain('Document.parse takes coerce in argument 1');
  expect(released.length).toBeGreaterThan(2000);
  expect(released.filter((promise) => !current.has(promise))).toEqual([]);
});
