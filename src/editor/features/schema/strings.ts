import { counted } from '../../platform/counted.js';

export const SCHEMA_ENGLISH = {
  problemCount: (count: number): string => counted(count, 'problem'),
  problemCountCut: (count: number): string => `Over ${counted(count, 'problem')}`,
  problemsInside: (count: number): string => `${counted(count, 'problem')} inside`,
  problemAt: (number: number, count: number, message: string): string => `Problem ${number} of ${count}: ${message}`,
  noProblems: 'No problems',
  checking: (percent: number): string => `Checking… ${percent}%`,
  nextProblem: 'Next problem',
  previousProblem: 'Previous problem',
  showProblems: 'Problems…',
  aboutEntry: 'About this entry',
  selectToDescribe: 'Select an entry to see its description and problems.',
  schemaUnused: (reason: string): string => `The schema is not in use. ${reason}`,
  ruleFailed: (reason: string): string => `The application could not check the document: ${reason}`,
  saveRefused: (count: number): string =>
    count > 0 ? `Fix ${count === 1 ? 'the problem' : `the ${count} problems`} first.` : 'The application refused.',
  keyToAdd: 'Key to add',
  requiredKey: 'required',
  otherKey: 'Another key…',
};
