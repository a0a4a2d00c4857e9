import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.TELETEX_TEST_SEED ?? 1988) });
