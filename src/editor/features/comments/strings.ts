import { counted } from '../../platform/counted.js';

export const COMMENTS_ENGLISH = {
  commentsMenu: 'Comments',
  editComment: 'Edit comment',
  removeComment: 'Remove comment',
  addHeading: 'Add a heading above…',
  addFileComment: 'Add a comment to the file…',
  commentOut: 'Comment out',
  toggleComment: 'Comment out or in',
  heading: 'Heading',
  fileComment: 'Comment at the top of the file',
  commentHint: 'Shift+Enter adds a line.',
  disabledEntry: 'Commented out',
  ofRepeatedKey: 'Of a repeated key',
  commentStored: 'Stored the comment',
  commentsRemoved: (count: number): string => `Removed ${counted(count, 'comment')}`,
  commentedOut: (count: number): string => `Commented out ${counted(count, 'entry', 'entries')}`,
  commentedIn: (count: number): string => `Uncommented ${counted(count, 'entry', 'entries')}`,
  deletedWithComments: (count: number): string =>
    count === 1 ? 'Deleted 1 entry and its comment' : `Deleted ${counted(count, 'entry', 'entries')} with comments`,
};
