// A figure is named `step.metric`, after the object that its scenario's `run` resolves to.

/** wexview's figure may be at most `limit` times the lowest among `peers`, by default all that the scenario has. */
export const ratio = (label, figure, limit, peers) => ({ kind: 'ratio', label, figure, limit, peers });

export const atMost = (label, figure, limit) => ({ kind: 'limit', label, figure, limit });

export const withinFrame = (label, step) => atMost(`${label}: main-thread time`, `${step}.cpu`, 1000 / 60);

export const noLongTask = (label, step) => atMost(`${label}: longest task`, `${step}.longestTask`, 50);

/** A step's main-thread time and memory, each against the same on a tenth of the input. */
export const scales = (label, step) =>
  Object.entries({ cpu: 'main-thread time', memory: 'memory' }).map(([metric, words]) => ({
    kind: 'scaling',
    label: `${label}: ${words}`,
    figure: `${step}.${metric}`,
    limit: 13,
  }));
