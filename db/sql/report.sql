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
        'witness', witness, 'witness_answer', json(witness_json), 'working', json(working_json),
        'detail', detail, 'adapter_output', adapter_output,
        'repeats', json(CASE repeats WHEN 1 THEN 'true' WHEN 0 THEN 'false' END),
        'clause', clause, 'replay', replay, 'remark', remark, 'fingerprint', fingerprint) AS object
    FROM finding JOIN run_family USING (run, family)
    WHERE run = :run ORDER BY number
)
SELECT json_object(
    'verdict', verdict, 'standard', standard, 'specifications', specifications,
    'error', error, 'run', id,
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
