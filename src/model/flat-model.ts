import { DataViewModel } from './data-view-model.js';

/** A model whose items all sit at the top level. */
export abstract class FlatModel<Item> extends DataViewModel<Item> {
  getParent(_item: Item): null {
    return null;
  }

  isContainer(_item: Item): boolean {
    return false;
  }

  override isListModel(): boolean {
    return true;
  }
}
