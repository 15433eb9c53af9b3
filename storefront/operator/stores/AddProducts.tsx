import { useLoad } from '../../ui/hooks.ts';
import { Loaded } from '../../ui/elements.tsx';
import { reachesAll } from '../adminApi.ts';
import { Toolbar } from '../controls.tsx';
import { useDesk } from '../desk.ts';
import { Connect } from './Connect.tsx';
import { readStores } from '../readStores.ts';
import { Upload } from './Upload.tsx';

export function AddProducts() {
  const desk = useDesk();
  const load = useLoad(() => readStores(desk), desk.changes);
  return (
    <>
      <Toolbar title="Add products" note="You see a preview before anything is written." />
      <Loaded load={load}>
        {(stores) => (
          <div class="columns">
            <Upload stores={stores} />
            {reachesAll(desk.grant) && <Connect stores={stores} />}
          </div>
        )}
      </Loaded>
    </>
  );
}
