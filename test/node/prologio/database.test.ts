import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ClipsTemplate, Expr, ExprDatabase, parseExpr } from 'wexview/prologio';
import { functors, read, SEEDED } from './support.js';

describe('finding', () => {
  const TEXT = 'a(id = 1). b. c(id = 1.0). d(id = one). a(id = "one"). f(id = 1).';
  const findAll = (find) => {
    const db = read(TEXT);
    const found = [];
    for (let clause = find(db); clause !== null; clause = find(db)) found.push(clause.functor());
    return found.join(' ');
  };

  it('starts at the top and matches by type', () => {
    expect(findAll((db) => db.findClause(1))).toBe('a f');
    expect(findAll((db) => db.findClause('id', 1n))).toBe('a f');
    expect(findAll((db) => db.findClause('id', Expr.makeReal(1)))).toBe('c');
    expect(findAll((db) => db.findClause('id', 'one'))).toBe('d a');
    expect(findAll((db) => db.findClauseByFunctor('a'))).toBe('a a');
  });

  it('has one position, which follows edits and is reset by beginFind', () => {
    const db = read(TEXT);
    db.remove(db.findClauseByFunctor('b'));
    db.insert(new Expr('c'));
    expect(db.findClauseByFunctor('c')).toBe(db.nth(2));
    expect(db.findClause(1).functor()).toBe('f');
    db.append(parseExpr('g(id = 1)'));
    expect(db.findClause(1)).toBeNull();
    db.beginFind();
    expect(db.findClause(1).functor()).toBe('a');
  });
});

describe('hashFind', () => {
  it('says that it needs an index', () => {
    expect(() => new ExprDatabase().hashFind('a', 1)).toThrow(/hashOn/);
  });

  it('agrees with a scan after any edits', () => {
    const FUNCTORS = ['ab', 'ba'];
    const EDITS = {
      append: (db, { functor, id }) => db.read(`${functor}(id = ${id}).`),
      insert: (db, { functor, id, index }) => db.insert(parseExpr(`${functor}(id = ${id})`), index),
      remove: (db, { clause }) => db.remove(clause),
      rename: (_, { clause, functor }) => clause?.nth(0).setValue(Expr.makeWord(functor)),
      replace: (_, { clause, functor, id }) => clause?.setValue(parseExpr(`${functor}(id = ${id})`)),
      setId: (_, { clause, id }) => clause?.attributeValue('id')?.setValue(parseExpr(id)),
      addId: (_, { clause, id }) => clause?.addAttributeValue('id', parseExpr(id)),
      deleteId: (_, { clause }) => clause?.deleteAttributeValue('id'),
    };
    const step = fc.record({
      edit: fc.constantFrom('append', 'insert', ...Object.keys(EDITS)),
      functor: fc.constantFrom(...FUNCTORS),
      id: fc.constantFrom('1', '2', '1.0', '"1"', "'1'", '[1]'),
      at: fc.nat(),
    });
    const hasId = (clause, id) =>
      clause.getAttributeValue('id') === id && clause.attributeValue('id').type() !== 'real';
    fc.assert(
      fc.property(fc.array(step, { size: 'medium' }), (steps) => {
        const db = new ExprDatabase({ hashOn: 'id' });
        return steps.every(({ edit, at, ...values }) => {
          const index = at % (db.getCount() + 1);
          EDITS[edit](db, { ...values, index, clause: db.nth(index) });
          const scan = (functor, id) =>
            [...db].find((clause) => clause.isFunctor(functor) && hasId(clause, id)) ?? null;
          return FUNCTORS.every((functor) => [1, 2, '1'].every((id) => db.hashFind(functor, id) === scan(functor, id)));
        });
      }),
      { ...SEEDED, numRuns: 200 },
    );
  });
});

it('appends on each read, and remembers old errors only with their source', () => {
  const db = read('a. 1.');
  expect([db.getErrorCount(), db.read('b.'), db.getErrorCount(), functors(db)]).toEqual([1, true, 0, 'a b']);
  expect(db.getSources().map((source) => source.errors.length)).toEqual([1, 0]);
});

it('clears everything, and frees its clauses', () => {
  const db = new ExprDatabase({ hashOn: 'id' });
  db.read('a(id = 1). 1.');
  for (const name of ['a', 'b']) db.addTemplate(new ClipsTemplate(name));
  const clause = db.findClause(1);
  expect(() => new ExprDatabase().append(clause)).toThrow(/already/);
  db.clear();
  expect([db.getErrorCount(), db.getSources(), db.findTemplate('b'), db.hashFind('a', 1)]).toEqual([0, [], null, null]);
  db.append(clause);
  expect(db.findClause(1)).toBe(clause);
});

it('holds only lists', () => {
  const db = read('a.');
  expect(() => db.append(Expr.make(1))).toThrow(/must be a list/);
  expect(() => db.nth(0).setValue(1)).toThrow(/must stay a list/);
});

it('forgets a change to a clause that has left since', () => {
  const db = new ExprDatabase({ hashOn: 'id' });
  db.read('a(id = 1). a(id = 2).');
  const [first, second] = db;
  for (const clause of db) clause.attributeValue('id').setValue(3);
  db.remove(first);
  expect(db.hashFind('a', 3)).toBe(second);
  second.attributeValue('id').setValue(4);
  db.clear();
  expect(db.hashFind('a', 4)).toBe(null);
});
