import { renderToString } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { ArrayModel, DataViewCtrl, ListCtrl } from 'wexview';

test('a server draws a first screenful without a DOM, logs nothing and subscribes to nothing', () => {
  const log = vi.spyOn(console, 'error');
  const model = new ArrayModel(
    Array.from({ length: 10_000 }, (_, id) => ({ name: `<part ${id}>` })),
    ['name'],
  );
  const addNotifier = vi.spyOn(model, 'addNotifier');
  const html = renderToString(
    <>
      <DataViewCtrl model={model} columns={[{ title: 'Name', modelColumn: 0 }]} style={{ height: 600 }} filter="9" />
      <ListCtrl view="icon" itemCount={1e9} onGetItemText={(item) => `Row ${item}`} />
    </>,
  );
  expect(html).toContain('Row 20');
  expect(html).toContain('&lt;part ');
  expect(html.match(/role="row"/g).length).toBeLessThan(30);
  expect([log.mock.calls, addNotifier.mock.calls]).toEqual([[], []]);
});
