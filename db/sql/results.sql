-- name: results_add_run
INSERT INTO run (racheck_version, command, report_command, adapter_kind, adapter, adapter_digest,
                 name, version, depth, strict, seed, vector_digest, standard)
VALUES (:racheck_version, :command, :report_command, :adapter_kind, :adapter, :adapter_digest,
        :name, :version, :depth, :strict, :seed, :vector_digest, :standard);

-- name: results_end_run
UPDATE run SET verdict = :verdict, error = :error, seconds = :seconds WHERE id = :run;

-- name: results_add_family
INSERT INTO run_family VALUES (:run, :family, :position, :clause, :n_rb, :undeclared_n_rb);

-- name: results_add_cell
INSERT INTO cell VALUES (:run, :family, :n_rb, :domain, :planned);

-- name: results_add_tally
INSERT INTO tally VALUES (:run, :family, :n_rb, :variant, :class, :cases, :failed, :warned);

-- name: results_add_property
INSERT INTO property VALUES (:run, :family, :kind, :statement, :cases);

-- name: results_add_output
INSERT INTO output VALUES (:run, :family, :name, :cases, :compared);

-- name: results_add_finding
INSERT INTO finding
VALUES (:run, :number, :severity, :family, :variant, :kind, :rule, :count, :n_rb, :example,
        :class, :expected, :actual, :expected_json, :actual_json, :witness, :detail, :adapter_output,
        :repeats, :replay, :remark, :fingerprint);

-- name: results_add_finding_bandwidth
INSERT INTO finding_bandwidth VALUES (:run, :number, :n_rb, :count);

-- name: results_add_note
INSERT INTO note VALUES (:run, :text);

-- name: results_get_latest
SELECT coalesce(max(id), 0) AS run FROM run;

-- name: results_get_run
-- Everything that a report shows of one run, as one JSON document.
WITH its_families AS MATERIALIZED (
    SELECT families.* FROM families JOIN run_family USING (run, family)
    WHERE run = :run ORDER BY position
),
its_findings AS MATERIALIZED (
    SELECT severity, json_object(
        'number', number, 'family', family, 'variant', variant, 'kind', kind, 'rule', rule,
        'count', count, 'n_rb', finding.n_rb, 'example', example, 'class', class,
        'expected', expected, 'actual', actual,
        'expected_answer', json(expected_json), 'actual_answer', json(actual_json),
        'witness', witness, 'detail', detail, 'adapter_output', adapter_output,
        'repeats', json(CASE repeats WHEN 1 THEN 'true' WHEN 0 THEN 'false' END),
        'clause', clause, 'replay', replay, 'remark', remark, 'fingerprint', fingerprint) AS object
    FROM finding JOIN run_family USING (run, family)
    WHERE run = :run ORDER BY number
)
SELECT json_object(
    'verdict', verdict, 'standard', standard, 'error', error, 'run', id,
    'implementation', json_object('name', name, 'version', version, 'adapter_kind', adapter_kind,
                                  'adapter', adapter, 'digest', adapter_digest),
    'cases', (SELECT coalesce(sum(cases), 0) FROM its_families),
    'domain', (SELECT coalesce(sum(domain), 0) FROM its_families),
    'failed', (SELECT coalesce(sum(failed), 0) FROM its_families),
    'skipped', (SELECT coalesce(sum(skipped), 0) FROM its_families),
    'families', (SELECT json_group_array(json_object(
        'name', family, 'status', status, 'cases', cases, 'domain', domain,
        'coverage', CASE cases WHEN domain THEN 'exhaustive' WHEN 0 THEN 'none' ELSE 'partial' END,
        'failed', failed, 'warned', warned, 'skipped', skipped,
        'n_rb', n_rb, 'undeclared_n_rb', undeclared_n_rb, 'clause', clause,
        'outputs', (SELECT json_group_array(json_object(
                        'name', name, 'cases', output.cases, 'compared', compared))
                    FROM output WHERE output.run = :run AND output.family = its_families.family),
        'properties', (SELECT json_group_array(json_object(
                           'kind', kind, 'statement', statement, 'cases', property.cases))
                       FROM property WHERE property.run = its_families.run
                       AND property.family = its_families.family))) FROM its_families),
    'findings', (SELECT json_group_array(json(object)) FROM its_findings
                 WHERE severity = 'failure'),
    'known', (SELECT json_group_array(json(object)) FROM its_findings WHERE severity = 'known'),
    'warnings', (SELECT json_group_array(json(object)) FROM its_findings
                 WHERE severity = 'warning'),
    'notes', (SELECT json_group_array(text) FROM note WHERE run = :run),
    'depth', depth, 'strict', json(iif(strict, 'true', 'false')), 'seed', seed,
    'vector_digest', vector_digest, 'racheck_version', racheck_version, 'started', started,
    'seconds', seconds, 'command', command, 'report_command', report_command || ' --run ' || id
) AS document
FROM run WHERE id = :run;
