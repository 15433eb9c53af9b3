import fc from 'fast-check';

// Every run tries the same inputs, so that no failure comes and goes.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1) });
