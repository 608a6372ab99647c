/** What a runtime makes of the pinned vectors, in a form that any of them can write as JSON. */
module.exports = function decideVectors(create, { buckets, compiled, decisions }, partsForRecords) {
  const withSalt = (salt) => ({ format: 1, experiments: { e: { ...compiled.experiments.even, salt } } });
  const results = {
    buckets: buckets.map(
      ({ salt, userId }) =>
        create({ settings: withSalt(salt) })
          .forUser(userId)
          .explain("e").bucket,
    ),
    decisions: decisions.map(({ experiment, userId, attributes, options }) =>
      create({ settings: compiled, ...(options?.userStorageData && partsForRecords) })
        .forUser(userId, attributes, options)
        .explain(experiment),
    ),
    events: [],
  };
  create({ settings: compiled, onEvent: (event) => results.events.push(event) }).activateExperiment(
    "even",
    "zoë 🎲",
  );
  return results;
};
