// @vitest-environment jsdom
import { act, cleanup, fireEvent, render, screen } from '@testing-library/react';
import { createRef } from 'react';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DataViewCtrl, ListCtrl } from 'wexview';
import { node, pantry } from '../../support/tree-model.js';

let complaints;
beforeEach(() => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  complaints = [vi.spyOn(console, 'error'), vi.spyOn(console, 'warn')];
});
afterEach(() => {
  cleanup();
  expect(complaints.flatMap((spy) => spy.mock.calls)).toEqual([]);
});

test("a user's own test sees rows, and drives them, with no mocks", async () => {
  const [model, view] = [pantry(), createRef()];
  const columns = [{ title: 'Name', modelColumn: 0, sortable: true, editable: true, width: 'auto' }];
  render(<DataViewCtrl ref={view} model={model} columns={columns} aria-label="Pantry" />);
  const names = () => screen.getAllByRole('gridcell').map((cell) => cell.textContent);
  expect(names()).toEqual(['fruit', 'salt', 'grain', 'honey']);

  act(() => void model.add(null, node('alum')));
  act(() => view.current.expand(model.named('grain')));
  await act(async () => fireEvent.click(screen.getByRole('columnheader', { name: 'Name' })));
  expect(names()).toEqual(['fruit', 'grain', 'oat', 'rye', 'alum', 'honey', 'salt']);

  fireEvent.mouseDown(screen.getByText('salt'));
  fireEvent.keyDown(screen.getByRole('treegrid'), { key: 'F2' });
  fireEvent.change(screen.getByRole('textbox'), { target: { value: 'basil' } });
  fireEvent.keyDown(screen.getByRole('textbox'), { key: 'Enter' });
  expect(screen.getByRole('row', { selected: true }).textContent).toBe('basil');
});

test('so does a test of a list', () => {
  const list = createRef();
  render(<ListCtrl ref={list} view="icon" />);
  act(() => void list.current.insertItem(0, 'label'));
  expect(screen.getByRole('option').textContent).toBe('label');
});
