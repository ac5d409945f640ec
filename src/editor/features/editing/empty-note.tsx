import type { ReactNode } from 'react';
import { Button } from '../../../ui/form.js';
import { useShortcutText } from '../../../ui/shortcut-text.js';
import { type Command, useRunner } from '../../commands/command.js';
import type { Session } from '../../session/session.js';
import type { AllStrings } from '../../strings.js';

interface Props {
  session: Session;
  insert: Command;
  strings: AllStrings;
}

/** Says how to start, while the document has no entries. */
export function EmptyNote({ session, insert, strings }: Props): ReactNode {
  const runner = useRunner();
  const spell = useShortcutText();
  const { nodes } = session.document;
  if (nodes.childCount(nodes.root) > 0 || !runner.isEnabled(insert)) return null;
  return (
    <div className="wxe-empty">
      <p>{strings.emptyDocument(spell(insert.keys![0]!))}</p>
      <Button onClick={() => runner.run(insert)}>{strings.addEntry}</Button>
    </div>
  );
}
