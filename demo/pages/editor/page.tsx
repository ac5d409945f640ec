import { type ReactNode, useEffect, useRef, useState } from 'react';
import { WexprEditor, type WexprEditorHandle } from 'wexview';
import { WexprDocument } from 'wexview/wexpr';
import { reasonOf } from '../../kit/wording.js';
import { offerAbandonedDrafts } from './draft-locks.js';
import { deleteDraft, type Draft } from './draft-store.js';
import { keepDraft, type OpenDocument } from './keep-draft.js';
import './page.css';
import sampleSchema from './sample.schema.wexpr?raw';
import sample from './sample.wexpr?raw';

/** No content has this revision, so a document marked with it counts as modified until it is saved. */
const NEVER_SAVED = -1;

/** The sample names its schema with `$schema`, so a draft or a saved copy of it is checked too. */
function resolveSchema(id: string): string | undefined {
  return id === 'sample.schema.wexpr' ? sampleSchema : undefined;
}

function withNewDraftId(document: WexprDocument, fileName: string): OpenDocument {
  return { document, fileName, draftId: crypto.getRandomValues(new Uint32Array(4)).join('-') };
}

export function EditorPage(): ReactNode {
  const editor = useRef<WexprEditorHandle>(null);
  const [open, setOpen] = useState(() => withNewDraftId(WexprDocument.open(sample), 'observatory.wexpr'));
  const [offers, setOffers] = useState<readonly Draft[]>([]);
  const [failure, setFailure] = useState<string | null>(null);
  const showFailure = (error: unknown): void => setFailure(reasonOf(error));

  useEffect(() => keepDraft(open, { getFile: () => editor.current!.getFile(), report: setFailure }), [open]);
  useEffect(() => {
    const stop = new AbortController();
    const offer = (draft: Draft): void => setOffers((all) => [...all, draft].sort((a, b) => b.keptAt - a.keptAt));
    offerAbandonedDrafts(offer, stop.signal).catch(showFailure);
    return () => stop.abort();
  }, []);

  const withdraw = (draft: Draft): void => {
    setOffers((all) => all.filter((other) => other !== draft));
    editor.current?.focus();
  };
  const discard = (draft: Draft): void => void deleteDraft(draft.id).then(() => withdraw(draft), showFailure);
  const restore = async (draft: Draft): Promise<void> => {
    const document = await editor.current?.open(draft.file);
    if (!document) return;
    document.markSaved(NEVER_SAVED);
    setOpen({ document, fileName: draft.file.name, draftId: draft.id });
    withdraw(draft);
  };

  return (
    <div className="editor-page">
      {offers.map((draft) => (
        <DraftOffer
          key={draft.id}
          draft={draft}
          onRestore={() => void restore(draft)}
          onDiscard={() => discard(draft)}
        />
      ))}
      {failure !== null && (
        <p className="editor-note" role="alert">
          This browser cannot keep a draft, so save your work before you leave. {failure}
        </p>
      )}
      <WexprEditor
        ref={editor}
        document={open.document}
        fileName={open.fileName}
        resolveSchema={resolveSchema}
        onOpen={({ document, fileName }) => {
          // The user has saved the old document, or chosen to discard its changes.
          deleteDraft(open.draftId).catch(showFailure);
          setOpen(withNewDraftId(document, fileName));
        }}
      />
    </div>
  );
}

interface OfferProps {
  draft: Draft;
  onRestore: () => void;
  onDiscard: () => void;
}

function DraftOffer({ draft, onRestore, onDiscard }: OfferProps): ReactNode {
  const time = new Date(draft.keptAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return (
    <div className="editor-note toolbar">
      <span role="status">
        Unsaved changes to <strong>{draft.file.name}</strong> were kept on {time}.
      </span>
      <button className="button push" onClick={onRestore}>
        Restore
      </button>
      <button className="button" onClick={onDiscard}>
        Discard draft
      </button>
    </div>
  );
}
