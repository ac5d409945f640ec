import { useEffect, useMemo, useRef } from 'react';
import { createStore, type StoreApi } from 'zustand/vanilla';
import { useLatest } from '../../../ui/use-latest.js';
import type { SchemaLoadOptions, WexprDocument, WexprSchema } from '../../../wexpr/index.js';
import { SaveRefusal } from '../../session/feedback.js';
import type { AllStrings } from '../../strings.js';
import type { Checker } from './checker.js';
import {
  type CheckState,
  type EditorProblem,
  presentProblems,
  UNCHECKED,
  type Validate,
  withPaths,
} from './problems.js';

/** The props of `WexprEditor` that concern validity. */
export interface CheckProps {
  readonly document: WexprDocument;
  readonly schema?: WexprSchema;
  readonly resolveSchema?: SchemaLoadOptions['resolve'];
  readonly location?: string;
  readonly validate?: Validate;
  readonly onProblems?: (problems: readonly EditorProblem[]) => void;
  readonly canSave?: (problems: readonly EditorProblem[]) => boolean | string | Promise<boolean | string>;
}

export interface Checks {
  readonly store: StoreApi<CheckState>;
  /** Whether the application has asked for any checking. */
  readonly isOn: boolean;
  /** Rejects with the reason if the application refuses to have the document saved. Missing if it never does. */
  readonly approveSave: (() => Promise<void>) | undefined;
}

/** Checks the document for as long as the props ask for it, and tells the application what is found. */
export function useChecks(props: CheckProps, strings: AllStrings): Checks {
  const { document, schema, location, validate, canSave } = props;
  const hasResolver = props.resolveSchema !== undefined;
  const isOn = schema !== undefined || hasResolver || validate !== undefined;
  const latest = useLatest({ ...props, strings });
  // eslint-disable-next-line react-hooks/exhaustive-deps -- The nodes of one document mean nothing in another.
  const store = useMemo(() => createStore<CheckState>(() => UNCHECKED), [document]);
  const checker = useRef<Promise<Checker | undefined>>(undefined);

  useEffect(() => {
    if (!isOn) return;
    let isStopped = false;
    const publish = (state: Partial<CheckState>): void => {
      if (!isStopped) store.setState(state);
    };
    publish({ progress: 0 });
    const loading = import('./checker.js').then(
      ({ Checker }) =>
        isStopped
          ? undefined
          : new Checker(document, {
              schema,
              location,
              resolve: hasResolver ? (id, from) => latest().resolveSchema?.(id, from) : undefined,
              validate: latest().validate,
              describeFailure: (reason) => latest().strings.ruleFailed(reason),
              publish,
            }),
      (error: unknown) => {
        publish({ notice: String(error), progress: undefined });
        return undefined;
      },
    );
    checker.current = loading;
    return () => {
      isStopped = true;
      void loading.then((loaded) => loaded?.dispose());
      store.setState(UNCHECKED);
    };
  }, [document, schema, hasResolver, location, isOn, store, latest]);

  useEffect(() => void checker.current?.then((loaded) => loaded?.setRules(validate)), [validate]);

  useEffect(() => {
    let reported: string | undefined;
    return store.subscribe((state) => {
      if (!state.problems || state.progress !== undefined) return;
      const problems = withPaths(document.nodes, presentProblems(document.nodes, state));
      // Only a difference is reported, or an application that renders in answer with a new `validate` would never rest.
      const report = JSON.stringify(problems);
      if (report === reported) return;
      reported = report;
      queueMicrotask(() => latest().document === document && latest().onProblems?.(problems));
    });
  }, [document, store, latest]);

  const currentProblems = async (): Promise<EditorProblem[]> => {
    if (!isOn) return [];
    for (;;) {
      const asked = checker.current;
      const problems = await (await asked)?.currentProblems();
      if (latest().document !== document) throw new Error(strings.changedMeanwhile);
      if (problems) return withPaths(document.nodes, problems);
      if (asked === checker.current) throw new Error(store.getState().notice ?? strings.changedMeanwhile);
    }
  };
  const approveSave = async (): Promise<void> => {
    const problems = await currentProblems();
    const verdict = await canSave!(problems);
    if (typeof verdict === 'string') throw new SaveRefusal(verdict);
    if (!verdict) throw new SaveRefusal(strings.saveRefused(problems.length));
  };
  return { store, isOn, approveSave: canSave && approveSave };
}
