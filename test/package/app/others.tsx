import { useRef, useState } from 'react';
import { ListCtrl, type ListHandle, WexprEditor } from 'wexview';
import { WexprDocument } from 'wexview/wexpr';

export default function Others() {
  const list = useRef<ListHandle>(null);
  const [document] = useState(() => WexprDocument.open('@(fruit plum) ; kept'));
  const [saved, setSaved] = useState('');
  return (
    <>
      <WexprEditor
        document={document}
        onChange={() => setSaved(new TextDecoder().decode(document.save()))}
        style={{ height: 240 }}
      />
      <pre>{saved}</pre>
      <ListCtrl
        ref={list}
        aria-label="Billion"
        columns={[{ title: 'Name' }]}
        itemCount={1e9}
        onGetItemText={(item) => `Row ${item}`}
        onItemActivated={({ index }) => list.current?.ensureVisible(index)}
        style={{ height: 200 }}
      />
    </>
  );
}
