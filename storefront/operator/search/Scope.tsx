/** Says where a synonym or a rule applies, unless that is everywhere and now. */
export const Scope = ({ of: { channelIds, active } }: { of: { channelIds: string[]; active: boolean } }) => (
  <>
    {channelIds.length > 0 && <span class="badge">Only in {channelIds.join(', ')}</span>}{' '}
    {!active && <span class="badge">Not active now</span>}
  </>
);
