import { describe, expect, test } from '@jest/globals';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { DAY, MINUTE, SLOT } from '../../../../platform/time.ts';
import { NOW, useDeployment } from '../Deployment.ts';
import { Desk, EVENING, shopper } from '../Desk.ts';
import { HeldJobs, iso, product } from '../Instance.ts';

const allDay = ({ merchantIds, from, to }, rest) =>
  merchantIds.map((merchantId) => ({ merchantId, start: from, end: to, ...rest }));

export function providers(openStore) {
  describe('a provider', () => {
    const the = useDeployment(openStore);
    const signal = new AbortController().signal;

    /** Two instances that share their jobs. `provider.answer` can be changed. */
    async function start(settings = {}, merchantIds = ['m', 'n']) {
      const provider = {
        asked: [],
        answer: allDay,
        async fetchSlots(request) {
          this.asked.push(request);
          return this.answer(request);
        },
      };
      const config = {
        slotProviders: [{ id: 'p', provider, ...settings }],
        slotRules: merchantIds.map((merchantId) => ({ merchantId, providerId: 'p' })),
      };
      const instances = [await the.start(config, new HeldJobs()), await the.start(config, new HeldJobs())];
      const run = (instance, name) => instance.jobs.handlers.get(`availability.${name}.p`)(null, signal);
      /** Plans, and shares the jobs out between the two. */
      async function pull() {
        await run(instances[0], 'planPull');
        const pulls = [...instances[0].jobs.waiting.keys()].filter((key) => key.startsWith('availability.pull.p'));
        instances[0].jobs.waiting.clear();
        await Promise.all(pulls.map((_, index) => run(instances[index % 2], 'pull')));
      }
      const recheck = (ids) =>
        instances[0].ask(`mutation ($ids: [ID!]!) { recheckSlots(merchantIds: $ids, at: "${iso(EVENING)}") }`, { ids });
      return { provider, pull, recheck, instance: instances[1], desk: new Desk(instances[1]) };
    }

    test('has its next answer taken after the clock has stepped back', async () => {
      const { provider, pull, desk } = await start({ daysAhead: 0 });
      await pull();
      the.now -= 60 * MINUTE;
      provider.answer = () => [];
      await pull();
      expect(await desk.closed()).toEqual([0, 1]);
    });

    test('is asked once for each batch and day, the nearest day first, by no more jobs than its limit', async () => {
      const ids = Array.from({ length: 10 }, (_, index) => `m${index}`);
      const { provider, pull, desk } = await start({ batchSize: 3, concurrency: 3, daysAhead: 2 }, ids);
      let [out, most] = [0, 0];
      const { promise: allOut, resolve } = withResolvers();
      provider.answer = async (request) => {
        if ((most = Math.max(most, ++out)) === 3) resolve();
        await allOut.then(nextTurn);
        out--;
        return allDay(request);
      };
      expect(await desk.closed()).toHaveLength(10);
      await pull();
      const days = provider.asked.map(({ from }) => Math.ceil((from - NOW) / DAY) + 0);
      expect(days.slice(0, 3)).toEqual([0, 0, 0]);
      expect(
        provider.asked.flatMap(({ merchantIds }, n) => merchantIds.map((id) => `${days[n]} ${id}`)).sort(),
      ).toEqual([0, 1, 2].flatMap((day) => ids.map((id) => `${day} ${id}`)));
      expect([provider.asked.length, most]).toEqual([12, 3]);
      expect([await desk.closed(EVENING + 2 * DAY), (await desk.closed(EVENING + 3 * DAY)).length]).toEqual([[], 10]);
      await pull();
      expect(provider.asked).toHaveLength(24);
    });

    test.each([
      ['closed', [0, 1]],
      ['open', []],
    ])('that is down leaves its last answer standing until it is too old, and then %s', async (whenStale, after) => {
      const { provider, pull, desk, instance } = await start({ maxAgeSeconds: 600, whenStale, daysAhead: 0 });
      await instance.register([product('a')]);
      const checkedAt = async () => (await instance.field('Product', 'shop:a', 'availability { checkedAt }')).checkedAt;
      expect(await checkedAt()).toBeNull();
      provider.answer = () => [{ merchantId: 'm', start: iso(EVENING), capacity: 2 }];
      await pull();
      provider.answer = () => Promise.reject(new Error('down'));
      the.now += 9 * MINUTE;
      await pull();
      expect([await desk.closed(), await desk.closed(EVENING + SLOT), await desk.remaining()]).toEqual([
        [1],
        [0, 1],
        2,
      ]);
      the.now += MINUTE;
      expect([await desk.closed(), await checkedAt()]).toEqual([after, iso(NOW)]);
      expect(await instance.service.gauges()).toContainEqual(
        expect.objectContaining({ values: [{ labels: { provider: 'p' }, value: 600 }] }),
      );
      provider.answer = allDay;
      await pull();
      expect([await desk.closed(), await checkedAt()]).toEqual([[], iso(the.now)]);
    });

    test('of more merchants than a view lists expiries for has them all grow stale', async () => {
      const ids = Array.from({ length: 2100 }, (_, index) => `m${index}`);
      const { pull, desk } = await start({ daysAhead: 0, batchSize: 1000 }, ids);
      await pull();
      expect(await desk.closed()).toEqual([]);
      the.now += 30 * MINUTE;
      expect(await desk.closed()).toHaveLength(2100);
    });

    test('has a batch that loses a race for its records hold up no other batch', async () => {
      const { pull, desk, instance } = await start({ daysAhead: 0, batchSize: 1, concurrency: 2 });
      await pull();
      the.now += MINUTE;
      const writesDay = (method, writes) => method === 'commit' && writes.some(({ key }) => key.startsWith('day:'));
      instance.beforeCall = async (...call) => {
        if (!writesDay(...call)) return;
        instance.beforeCall = undefined;
        await desk.push(['m', 'n'].map((merchantId) => ({ merchantId, start: EVENING, capacity: 2 })));
      };
      const before = the.instances.map(({ calls }) => calls.length);
      await pull();
      const commits = the.instances
        .flatMap(({ calls }, n) => calls.slice(before[n]))
        .filter((call) => writesDay(...call));
      const stores = commits.filter(([, writes]) => writes.some(({ key }) => key === 'pulled-at:p'));
      const locks = stores.flatMap(([, , conditions]) => conditions.filter(({ key }) => key.startsWith('lock:')));
      expect(stores.length).toBeGreaterThan(2);
      expect(new Set(locks.map(({ key }) => key)).size).toBe(2);
      expect([await desk.remaining(), await desk.remaining(EVENING, 'n')]).toEqual([2, 2]);
    });

    test("that gives a bad entry loses that merchant's news alone, and a bad answer all of it", async () => {
      const { provider, pull, desk } = await start({ daysAhead: 0 });
      await pull();
      for (const answer of [{ slots: [] }, [null], [{ start: iso(EVENING) }]]) {
        provider.answer = () => answer;
        await pull();
        expect(await desk.closed()).toEqual([]);
      }
      provider.answer = () => [
        { merchantId: 'm', start: 'soon' },
        { merchantId: 'stranger', start: iso(EVENING) },
      ];
      await pull();
      expect(await desk.closed()).toEqual([1]);
    });

    test('is asked again for a page and for a hold, and is not waited for when it hangs', async () => {
      const { provider, pull, recheck, desk } = await start({ daysAhead: 0, recheck: true, recheckTimeoutMs: 5000 });
      await pull();
      provider.answer = () => [];
      await recheck(['n', 'unknown']);
      expect([provider.asked.at(-1).merchantIds, await desk.closed()]).toEqual([['n'], [1]]);
      provider.answer = (request) => allDay(request, { remaining: 1 });
      expect(await desk.hold(shopper('ann'), { quantity: 2 })).toMatchObject({ remaining: 1 });

      const hasty = await start({ daysAhead: 0, recheck: true, recheckTimeoutMs: 300 });
      hasty.provider.answer = () => new Promise(() => {});
      await hasty.recheck(['m']);
      await hasty.recheck(['m']);
      expect(hasty.provider.asked.map((request) => request.signal.aborted)).toEqual([true]);
      expect(await desk.closed()).toEqual([1]);
    });

    test('that is slow does not replace a later answer, nor undo a booking that was made meanwhile', async () => {
      const { provider, pull, recheck, desk } = await start({ daysAhead: 0, recheck: true, recheckAfterSeconds: 30 });
      await pull();
      provider.answer = async (request) => {
        provider.answer = () => [];
        await desk.confirm((await desk.hold(shopper('ann'), { quantity: 2 })).id);
        the.now += MINUTE;
        await recheck(['n']);
        return allDay(request, { remaining: 3 });
      };
      await pull();
      expect([await desk.remaining(), await desk.closed()]).toEqual([1, [1]]);
    });
  });
}

function withResolvers() {
  let resolve;
  return { promise: new Promise((given) => (resolve = given)), resolve };
}
