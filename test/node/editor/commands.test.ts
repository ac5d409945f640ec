import { expect, it } from 'vitest';
import { CONTEXT_MENU, MENU_ENTRIES } from '../../../src/editor/commands/menus.js';

it('gives every command a key of its own, or a menu that a key opens', () => {
  const inMenusWithKeys = MENU_ENTRIES.flatMap(({ keys, groups }) => (keys && groups ? groups.flat() : []));
  const commands = [...MENU_ENTRIES, ...CONTEXT_MENU.groups.flat()].filter(({ groups }) => !groups);
  expect(commands.filter((command) => !command.keys && !inMenusWithKeys.includes(command))).toEqual([]);
  const keys = MENU_ENTRIES.flatMap(({ keys = [] }) => keys);
  expect(keys).toEqual([...new Set(keys)]);
});
