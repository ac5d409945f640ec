import { expect, it } from 'vitest';
import { functors, places, read } from './support.js';

const RESOURCE = String.raw`// The kiln's controls
#include "kiln ids.h"
#define ID_FIRE 40 /* starts it */
#define ID_VENT 0x29

static char *kiln = "panel(name = 'kiln',\
  title = \"Kiln // 2\",\
  control = [ID_FIRE, wxButton, 'Don\'t', '0']).";
static const char hint[] = "string(name = 'hint', "
  "text = 'Hot')."
`;

it.each(['\n', '\r\n', '\r'])('reads clauses, defines and includes with the line end %j', (lineEnd) => {
  const db = read(RESOURCE.replaceAll('\n', lineEnd));
  expect(db.getSources()).toEqual([
    {
      format: 'resource',
      encoding: 'utf-8',
      hasComments: true,
      defines: new Map(Object.entries({ ID_FIRE: 40, ID_VENT: 41 })),
      includes: ['kiln ids.h'],
      errors: [],
    },
  ]);
  const [panel, hint] = db;
  const control = panel.attributeValue('control');
  expect([panel.getAttributeValue('title'), hint.getAttributeValue('text')]).toEqual(['Kiln // 2', 'Hot']);
  expect([db.getDefine(control.functor()), control.nth(2).value(), db.getDefine('ID_NONE')]).toEqual([
    40,
    "Don't",
    null,
  ]);
});

it('takes the defines of a header that is read separately', () => {
  const db = read(RESOURCE);
  db.read('#define ID_FIRE 7\n#define ID_COOL 8');
  expect(['ID_FIRE', 'ID_VENT', 'ID_COOL'].map((name) => db.getDefine(name))).toEqual([7, 41, 8]);
});

it('does not mistake a clause for C', () => {
  expect(read('static(1). char. a("/* */").').getSources()).toMatchObject([
    { format: 'clauses', hasComments: false, errors: [] },
  ]);
  expect(read('a(/* */).').getSources()[0].hasComments).toBe(true);
});

it('places an error in the file, not in the unescaped text', () => {
  const db = read('static char *a = "a(\\"x\\",\\\r\n \\"y\\" 2). b.";');
  expect([functors(db), places(db)]).toEqual(['b', ['2:8']]);
});

it.each([
  ['#define NAME other', 1],
  ['#ifdef X', 1],
  ['static int x = 1;', 8],
  ['static char *b "b.";', 16],
  ['static char *b = "b.;', 18],
  ['static char *b = "b("x").";', 22],
  ['static char *b = "b(1)";', 23],
])('makes one error of %j and reads on', (bad, column) => {
  const db = read(`static char *a = "a.";\n${bad}\nstatic char *c = "c.";`);
  expect([functors(db), places(db)]).toEqual(['a c', [`2:${column}`]]);
});
