'use client';
import {
  type ForwardedRef,
  forwardRef,
  Fragment,
  type KeyboardEvent,
  type ReactNode,
  useImperativeHandle,
  useRef,
} from 'react';
import { HoverTooltip, type Tip } from '../ui/tooltip.js';
import { requireNode } from '../wexpr/internal.js';
import { RunnerContext } from './commands/command.js';
import { buildMenus, type EditorFeature } from './commands/feature.js';
import type { WexprEditorHandle, WexprEditorProps } from './editor-props.js';
import { useBrowsing } from './features/browsing/browsing.js';
import { useClipboard } from './features/clipboard/clipboard.js';
import { comments } from './features/comments/comments.js';
import { entryEditing } from './features/editing/entries.js';
import { valueEditing } from './features/editing/values.js';
import { useFiles } from './features/files/files.js';
import type { Opener } from './features/files/opening.js';
import type { Saver } from './features/files/saving.js';
import { writeFile } from './features/files/write-file.js';
import { useFind } from './features/find/find.js';
import { history } from './features/history/history.js';
import { inspecting } from './features/inspecting/inspecting.js';
import { ordering } from './features/ordering/ordering.js';
import { useReferences } from './features/references/references.js';
import { useSchema } from './features/schema/schema.js';
import { useChecks } from './features/schema/use-checks.js';
import { useSource } from './features/source/source.js';
import { warnings } from './features/warnings/warnings.js';
import { ErrorBanner } from './frame/error-banner.js';
import { MenuButton, showMenu } from './frame/menus.js';
import { entryForKey } from './frame/shortcuts.js';
import { StatusBar } from './frame/status-bar.js';
import { goTo } from './session/navigation.js';
import { OverlayOutlet } from './session/overlays.js';
import type { Session } from './session/session.js';
import { useServices } from './use-services.js';
import { Views } from './views/views.js';

function Editor(props: WexprEditorProps, ref: ForwardedRef<WexprEditorHandle>): ReactNode {
  const { session, targets, runner, guard, feedback, overlays, strings } = useServices(props);
  const { nodes } = session.document;
  const frame = useRef<HTMLDivElement>(null);
  const menuBar = useRef<HTMLDivElement>(null);

  const checks = useChecks(props, strings);
  const schema = useSchema({ checks, session, targets, feedback, overlays, strings });
  const source = useSource(props, { session, runner, feedback, overlays, strings, problems: schema.problems });
  const [{ approveSave }, { offerRepair }] = [checks, source];
  const files = useFiles(props, { session, runner, feedback, overlays, strings, approveSave, offerRepair });
  const values = valueEditing({ session, targets, guard, feedback, strings });
  const entries = entryEditing({ session, targets, guard, feedback, strings, advice: schema.insertAdvice });
  const commenting = comments({ session, targets, guard, feedback, overlays, strings });
  const order = ordering({ session, targets, guard, feedback, strings });
  const find = useFind({ session, guard, feedback, overlays, strings, readOnly: props.readOnly ?? false });
  const { highlight } = find;
  const links = useReferences({ session, targets, runner, guard, feedback, overlays, strings, highlight });
  const inspector = inspecting({ session, targets, overlays, strings });
  const { saver, opener, open } = files;
  const features: EditorFeature[] = [
    history({ session, feedback, strings }),
    values,
    commenting,
    entries,
    files,
    useClipboard({ frame, session, targets, runner, guard, feedback, strings, open }),
    useBrowsing({ session, targets, overlays, strings, sourceButton: source.button }),
    source,
    order,
    find,
    links,
    inspector,
    schema,
    warnings({ session, overlays, strings }),
  ];
  const menus = buildMenus(features, strings);
  const fromFeatures = (render: (feature: EditorFeature) => ReactNode): ReactNode =>
    features.map(render).map((content, index) => content && <Fragment key={index}>{content}</Fragment>);

  useImperativeHandle(ref, () => createHandle(session, saver, opener), [session, saver, opener]);

  const onShortcut = (event: KeyboardEvent): void => {
    const entry = entryForKey(menus.bar, runner, event.nativeEvent);
    if (!entry) return;
    event.preventDefault();
    if ('run' in entry) runner.run(entry);
    else
      runner.run({
        ...entry,
        worksInSource: true,
        run: () => showMenu(overlays, runner, { menu: entry, anchor: menuBar.current! }),
      });
  };

  return (
    <RunnerContext.Provider value={runner}>
      <div
        ref={frame}
        id={props.id}
        className={['wxv-theme wxe', props.className].filter(Boolean).join(' ')}
        style={props.style}
        role="group"
        aria-label={props['aria-label'] ?? strings.editor}
        // A click on a bar keeps the shortcuts working.
        tabIndex={-1}
        // In the capture phase, so that a grid sees that the key is taken.
        onKeyDownCapture={onShortcut}
        {...files.dropHandlers}
      >
        <div className="wxe-bar wxe-toolbar">
          <div ref={menuBar} className="wxe-group">
            {menus.bar.map((menu, index) => (
              <MenuButton key={index} menu={menu} overlays={overlays} />
            ))}
          </div>
          {fromFeatures(({ toolbar }) => toolbar)}
        </div>
        <div className="wxe-bar wxe-location">{fromFeatures(({ locationBar }) => locationBar)}</div>
        {fromFeatures(({ bar }) => bar)}
        <ErrorBanner feedback={feedback} dismissLabel={strings.dismiss} onDismissed={() => runner.focusRows()} />
        <Views
          session={session}
          cells={{
            nodes,
            strings,
            readOnly: props.readOnly ?? false,
            renderMarks: (node) => fromFeatures(({ renderMarks }) => renderMarks?.(node)),
            renderBadge: (node) => fromFeatures(({ renderBadge }) => renderBadge?.(node)),
            highlight,
            kindOf: (node) => (session.document.format === 'text' ? nodes.valueKind(node) : undefined),
            choicesOf: schema.choicesOf,
          }}
          actions={{
            editValue: () => runner.run(values.editValue),
            editComment: () => runner.run(commenting.editComment),
            showText: inspector.showText,
            showBytes: inspector.showBytes,
          }}
          mayEditCell={links.mayEditCell}
          onDrop={(gap) => runner.run(order.dropAt(gap))}
          onContextMenu={(anchor) =>
            void showMenu(overlays, runner, { menu: menus.context, anchor, hidesDisabled: true })
          }
        >
          {fromFeatures(({ view }) => view)}
        </Views>
        {fromFeatures(({ panel }) => panel)}
        <StatusBar session={session} feedback={feedback} strings={strings}>
          {fromFeatures(({ statusBar }) => statusBar)}
        </StatusBar>
        <OverlayOutlet overlays={overlays} />
        <HoverTooltip container={frame} tipFor={tipOfButton} />
        {fromFeatures(({ overlay }) => overlay)}
      </div>
    </RunnerContext.Provider>
  );
}

function tipOfButton(target: Element): Tip | null {
  const anchor = target.closest<HTMLElement>('[data-tip]');
  return anchor && { anchor, content: anchor.dataset.tip };
}

function createHandle(session: Session, saver: Saver, opener: Opener | undefined): WexprEditorHandle {
  const { document } = session;
  return {
    focus: () => session.pane.control.focus(),
    commitEdit: () => session.commitEdit(),
    getFile: async () => (await writeFile(document, saver.fileName)).file,
    goTo: (path) => goTo(session, requireNode(document.nodes, path)),
    async open(file) {
      if (!opener) throw new TypeError('To open a file, give the WexprEditor an onOpen prop.');
      return opener.openFile({ file });
    },
  };
}

/** Browses, edits and saves a `WexprDocument` of any size, leaving every byte that was not edited as it was. */
export const WexprEditor = /* @__PURE__ */ forwardRef(Editor);
