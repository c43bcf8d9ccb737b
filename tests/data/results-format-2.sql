-- A results file of format 2, as the sqlite3 shell dumps it: a run, a shard, a campaign, a corpus.
PRAGMA application_id = 1380141906;
PRAGMA user_version = 2;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE run (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    started         TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now')),
    racheck_version TEXT NOT NULL,
    command         TEXT NOT NULL,
    report_command  TEXT NOT NULL,
    adapter_kind    TEXT NOT NULL,
    adapter         TEXT NOT NULL,
    adapter_digest  TEXT,
    name            TEXT NOT NULL,
    version         TEXT NOT NULL,
    depth           TEXT NOT NULL,
    strict          INTEGER NOT NULL,
    seed            INTEGER NOT NULL,
    vector_digest   TEXT,
    standard        TEXT NOT NULL,
    -- A run that is killed keeps these defaults.
    verdict         TEXT NOT NULL DEFAULT 'incomplete',
    error           TEXT DEFAULT 'the run has not finished',
    seconds         REAL
, specifications TEXT);
INSERT INTO run VALUES(1,'2026-12-20T05:50:12Z','0.1.0','racheck run --plugin fault:gap-rounded-down --family lte.dl.type2.1c --n-rb 7','racheck report','plugin','fault:gap-rounded-down',NULL,'fault:gap-rounded-down','0.1.0','standard',0,36213,'2096af675bff7cf1a24fc94625c3fee0','3GPP LTE','nonconformant',NULL,0.14562411400038399733,'TS 36.211, TS 36.212 and TS 36.213 V19.3.0, with the features of Release 10');
INSERT INTO run VALUES(2,'2026-12-20T05:50:13Z','0.1.0','racheck run --plugin fault:gap-rounded-down --family lte.dl.type2.1c --n-rb 7 --shard 1/2','racheck report','plugin','fault:gap-rounded-down',NULL,'fault:gap-rounded-down','0.1.0','standard',0,36213,'2096af675bff7cf1a24fc94625c3fee0','3GPP LTE','partial',NULL,0.17732488399997237138,'TS 36.211, TS 36.212 and TS 36.213 V19.3.0, with the features of Release 10');
CREATE TABLE run_family (
    run             INTEGER NOT NULL REFERENCES run,
    family          TEXT NOT NULL,
    position        INTEGER NOT NULL,
    clause          TEXT NOT NULL,
    n_rb            TEXT NOT NULL,
    undeclared_n_rb TEXT NOT NULL,
    PRIMARY KEY (run, family)
) WITHOUT ROWID;
INSERT INTO run_family VALUES(1,'lte.dl.type2.1c',4,'TS 36.213 7.1.6.3, TS 36.211 6.2.3.2','7','');
INSERT INTO run_family VALUES(2,'lte.dl.type2.1c',4,'TS 36.213 7.1.6.3, TS 36.211 6.2.3.2','7','');
CREATE TABLE cell (
    run     INTEGER NOT NULL REFERENCES run,
    family  TEXT NOT NULL,
    n_rb    INTEGER NOT NULL,
    domain  NOT NULL, -- a real number where it is vast, so that sums cannot overflow
    planned INTEGER NOT NULL,
    PRIMARY KEY (run, family, n_rb)
) WITHOUT ROWID;
INSERT INTO cell VALUES(1,'lte.dl.type2.1c',7,8,8);
INSERT INTO cell VALUES(2,'lte.dl.type2.1c',7,8,4);
CREATE TABLE tally (
    run     INTEGER NOT NULL REFERENCES run,
    family  TEXT NOT NULL,
    n_rb    INTEGER NOT NULL,
    variant TEXT NOT NULL,
    class   TEXT NOT NULL,
    cases   INTEGER NOT NULL,
    failed  INTEGER NOT NULL,
    warned  INTEGER NOT NULL,
    PRIMARY KEY (run, family, n_rb, variant, class)
) WITHOUT ROWID;
INSERT INTO tally VALUES(1,'lte.dl.type2.1c',7,'gap=1','invalid',2,0,0);
INSERT INTO tally VALUES(1,'lte.dl.type2.1c',7,'gap=1','valid',6,6,0);
INSERT INTO tally VALUES(2,'lte.dl.type2.1c',7,'gap=1','valid',4,4,0);
CREATE TABLE property (
    run       INTEGER NOT NULL REFERENCES run,
    family    TEXT NOT NULL,
    kind      TEXT NOT NULL,
    statement TEXT NOT NULL,
    cases     INTEGER NOT NULL,
    PRIMARY KEY (run, family, kind)
) WITHOUT ROWID;
INSERT INTO property VALUES(1,'lte.dl.type2.1c','collision','disjoint VRB ranges get disjoint PRBs in each slot',6);
INSERT INTO property VALUES(1,'lte.dl.type2.1c','not-distinct','at one gap, distinct fields give distinct allocations',6);
INSERT INTO property VALUES(1,'lte.dl.type2.1c','slot-count','both slots have the same number of PRBs',6);
INSERT INTO property VALUES(2,'lte.dl.type2.1c','collision','disjoint VRB ranges get disjoint PRBs in each slot',0);
INSERT INTO property VALUES(2,'lte.dl.type2.1c','not-distinct','at one gap, distinct fields give distinct allocations',0);
INSERT INTO property VALUES(2,'lte.dl.type2.1c','slot-count','both slots have the same number of PRBs',4);
CREATE TABLE output (
    run      INTEGER NOT NULL REFERENCES run,
    family   TEXT NOT NULL,
    name     TEXT NOT NULL,
    cases    INTEGER NOT NULL,
    compared INTEGER NOT NULL
);
CREATE TABLE finding (
    run            INTEGER NOT NULL REFERENCES run,
    number         INTEGER NOT NULL,
    severity       TEXT NOT NULL,
    family         TEXT NOT NULL,
    variant        TEXT,
    kind           TEXT NOT NULL,
    rule           TEXT NOT NULL,
    count          INTEGER NOT NULL,
    n_rb           TEXT NOT NULL,
    example        TEXT NOT NULL,
    class          TEXT NOT NULL,
    expected       TEXT NOT NULL,
    actual         TEXT NOT NULL,
    expected_json  TEXT NOT NULL,
    actual_json    TEXT,
    witness        TEXT,
    detail         TEXT,
    adapter_output TEXT,
    repeats        INTEGER,
    replay         TEXT NOT NULL,
    remark         TEXT,
    fingerprint    TEXT, witness_json TEXT, working_json TEXT,
    PRIMARY KEY (run, number)
);
INSERT INTO finding VALUES(1,1,'failure','lte.dl.type2.1c',NULL,'wrong-answer','the answer is the specification''s',6,'7','lte.dl.type2.1c n_rb=7 gap=1 field=0','valid','slot0=0,2 slot1=4,6','slot0=0,2 slot1=3,5','{"slot0":[0,2],"slot1":[4,6]}','{"slot0":[0,2],"slot1":[3,5]}',NULL,NULL,NULL,1,'racheck replay --plugin fault:gap-rounded-down ''lte.dl.type2.1c n_rb=7 gap=1 field=0''',NULL,'k5v1',NULL,'[{"step":"RBG size","text":"P = 1"},{"step":"gap","text":"N_gap,1 = 4, so N_VRB = 6"},{"step":"interleaver","text":"1 unit of 6 VRBs: 4 columns, 2 rows, 2 nulls"},{"step":"step","text":"N_step = 2, so the RIV counts among 3 steps"},{"step":"field","text":"000 (3 bits)"},{"step":"RIV","text":"0 = 3 * (1 - 1) + 0 -> start 0, length 1"},{"step":"in VRBs","text":"start 0, length 2"},{"step":"VRB -> PRB","text":"0->0/4 1->2/6 (slot0/slot1)"}]');
INSERT INTO finding VALUES(2,1,'failure','lte.dl.type2.1c',NULL,'wrong-answer','the answer is the specification''s',4,'7','lte.dl.type2.1c n_rb=7 gap=1 field=0','valid','slot0=0,2 slot1=4,6','slot0=0,2 slot1=3,5','{"slot0":[0,2],"slot1":[4,6]}','{"slot0":[0,2],"slot1":[3,5]}',NULL,NULL,NULL,1,'racheck replay --plugin fault:gap-rounded-down ''lte.dl.type2.1c n_rb=7 gap=1 field=0''',NULL,'y4KA',NULL,'[{"step":"RBG size","text":"P = 1"},{"step":"gap","text":"N_gap,1 = 4, so N_VRB = 6"},{"step":"interleaver","text":"1 unit of 6 VRBs: 4 columns, 2 rows, 2 nulls"},{"step":"step","text":"N_step = 2, so the RIV counts among 3 steps"},{"step":"field","text":"000 (3 bits)"},{"step":"RIV","text":"0 = 3 * (1 - 1) + 0 -> start 0, length 1"},{"step":"in VRBs","text":"start 0, length 2"},{"step":"VRB -> PRB","text":"0->0/4 1->2/6 (slot0/slot1)"}]');
CREATE TABLE finding_bandwidth (
    run    INTEGER NOT NULL REFERENCES run,
    number INTEGER NOT NULL,
    n_rb   INTEGER NOT NULL,
    count  INTEGER NOT NULL,
    PRIMARY KEY (run, number, n_rb)
) WITHOUT ROWID;
INSERT INTO finding_bandwidth VALUES(1,1,7,6);
INSERT INTO finding_bandwidth VALUES(2,1,7,4);
CREATE TABLE note (run INTEGER NOT NULL REFERENCES run, text TEXT NOT NULL);
INSERT INTO note VALUES(2,'this is shard 1 of 2; `racheck merge` compares its answers with the others'' and gives the verdict');
CREATE TABLE campaign (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    uid             TEXT NOT NULL UNIQUE DEFAULT (lower(hex(randomblob(16)))), -- across files
    started         TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ', 'now')),
    racheck_version TEXT NOT NULL,
    command         TEXT NOT NULL,
    adapter_kind    TEXT NOT NULL,
    adapter         TEXT NOT NULL,
    adapter_digest  TEXT,
    name            TEXT NOT NULL,
    version         TEXT NOT NULL,
    standard        TEXT NOT NULL,
    specifications  TEXT NOT NULL,
    engine          TEXT NOT NULL,
    instrumented    INTEGER NOT NULL,
    sanitizers      TEXT NOT NULL,
    plain_libraries TEXT NOT NULL DEFAULT '', -- that a sanitized plug-in calls: /a.so/b.so/
    seed            INTEGER NOT NULL,
    jobs            INTEGER NOT NULL,
    strict          INTEGER NOT NULL,
    -- A campaign that is killed keeps these defaults, with its findings and samples so far.
    verdict         TEXT NOT NULL DEFAULT 'incomplete',
    error           TEXT DEFAULT 'the campaign has not finished'
);
INSERT INTO campaign VALUES(1,'3d79471e55fde9e28766098982682e6f','2026-12-20T05:50:12.879Z','0.1.0','racheck fuzz --plugin fault:gap-rounded-down --family lte.dl.type2.1c --n-rb 7 --engine blackbox --time 0.3 --seed 1 --jobs 1','plugin','fault:gap-rounded-down',NULL,'fault:gap-rounded-down','0.1.0','3GPP LTE','TS 36.211, TS 36.212 and TS 36.213 V19.3.0, with the features of Release 10','blackbox',0,'','',1,1,0,'nonconformant',NULL);
CREATE TABLE campaign_sample (
    campaign   INTEGER NOT NULL REFERENCES campaign,
    seconds    REAL NOT NULL,
    executions INTEGER NOT NULL,
    cases      INTEGER NOT NULL,
    edges      INTEGER NOT NULL,
    all_edges  INTEGER NOT NULL,
    corpus     INTEGER NOT NULL,
    PRIMARY KEY (campaign, seconds)
) WITHOUT ROWID;
INSERT INTO campaign_sample VALUES(1,0.10299999999999999433,0,0,0,0,0);
INSERT INTO campaign_sample VALUES(1,0.31800000000000000488,103,32395,0,0,0);
CREATE TABLE campaign_family (
    campaign  INTEGER NOT NULL REFERENCES campaign,
    family    TEXT NOT NULL,
    position  INTEGER NOT NULL,
    clause    TEXT NOT NULL,
    n_rb      TEXT NOT NULL,
    domain    NOT NULL,
    cases     INTEGER NOT NULL,
    failed    INTEGER NOT NULL,
    held_back INTEGER NOT NULL,
    PRIMARY KEY (campaign, family)
) WITHOUT ROWID;
INSERT INTO campaign_family VALUES(1,'lte.dl.type2.1c',4,'TS 36.213 7.1.6.3, TS 36.211 6.2.3.2','7',8,32395,23130,0);
CREATE TABLE campaign_finding (
    campaign       INTEGER NOT NULL REFERENCES campaign,
    signature      TEXT NOT NULL,
    status         TEXT NOT NULL, -- new, open or fixed
    severity       TEXT NOT NULL,
    family         TEXT NOT NULL,
    variant        TEXT,
    kind           TEXT NOT NULL,
    symptom        TEXT NOT NULL, -- the kind that its replay shows
    frames         TEXT,
    rule           TEXT NOT NULL,
    clause         TEXT NOT NULL,
    count          INTEGER NOT NULL,
    example        TEXT NOT NULL,
    sequence       TEXT NOT NULL, -- the cases that show it, as a JSON array of ids
    class          TEXT NOT NULL,
    expected       TEXT NOT NULL,
    actual         TEXT NOT NULL,
    expected_json  TEXT NOT NULL,
    actual_json    TEXT,
    witness        TEXT,
    witness_json   TEXT,
    working_json   TEXT NOT NULL,
    detail         TEXT,
    adapter_output TEXT,
    flaky          INTEGER NOT NULL,
    replay         TEXT NOT NULL,
    known_entry    TEXT NOT NULL,
    first_seen     TEXT NOT NULL,
    found_after    REAL,          -- seconds into this campaign
    PRIMARY KEY (campaign, signature)
);
INSERT INTO campaign_finding VALUES(1,'lte.dl.type2.1c/wrong-answer','new','failure','lte.dl.type2.1c',NULL,'wrong-answer','wrong-answer',NULL,'the answer is the specification''s','TS 36.213 7.1.6.3, TS 36.211 6.2.3.2',23130,'lte.dl.type2.1c n_rb=7 gap=1 field=0','["lte.dl.type2.1c n_rb=7 gap=1 field=0"]','valid','slot0=0,2 slot1=4,6','slot0=0,2 slot1=3,5','{"slot0":[0,2],"slot1":[4,6]}','{"slot0":[0,2],"slot1":[3,5]}',NULL,NULL,'[{"step":"RBG size","text":"P = 1"},{"step":"gap","text":"N_gap,1 = 4, so N_VRB = 6"},{"step":"interleaver","text":"1 unit of 6 VRBs: 4 columns, 2 rows, 2 nulls"},{"step":"step","text":"N_step = 2, so the RIV counts among 3 steps"},{"step":"field","text":"000 (3 bits)"},{"step":"RIV","text":"0 = 3 * (1 - 1) + 0 -> start 0, length 1"},{"step":"in VRBs","text":"start 0, length 2"},{"step":"VRB -> PRB","text":"0->0/4 1->2/6 (slot0/slot1)"}]',NULL,NULL,0,'racheck replay --plugin fault:gap-rounded-down ''lte.dl.type2.1c n_rb=7 gap=1 field=0''','lte.dl.type2.1c n_rb=7 gap=1 field=0 | wrong-answer | 6-110 | fuzz:e2e38506','2026-12-20T05:50:12.879Z',0.025780474999919533729);
CREATE TABLE campaign_note (campaign INTEGER NOT NULL REFERENCES campaign, text TEXT NOT NULL);
CREATE TABLE corpus_input (
    name  TEXT NOT NULL,
    scope TEXT NOT NULL,
    input BLOB NOT NULL,
    PRIMARY KEY (name, scope, input)
) WITHOUT ROWID;
INSERT INTO corpus_input VALUES('reference','5ed4d6141fb0516d58ae3e65bdab5dc8',X'00000000471743ca010000000600000001010000090000000300000000000000');
INSERT INTO corpus_input VALUES('reference','5ed4d6141fb0516d58ae3e65bdab5dc8',X'00000000471743ca01000000060000000101000009000000030000000000000000000000471743ca010000000600000001010000190000000300000000000000');
CREATE TABLE cause (
    run    INTEGER NOT NULL REFERENCES run,
    number INTEGER NOT NULL,
    name   TEXT NOT NULL,
    text   TEXT NOT NULL,
    clause TEXT NOT NULL,
    count  INTEGER NOT NULL,
    PRIMARY KEY (run, number)
) WITHOUT ROWID;
INSERT INTO cause VALUES(1,1,'gap-rounded-down','N_gap is rounded down where TS 36.211 table 6.2.3.2-1 rounds up','TS 36.211 6.2.3.2',6);
INSERT INTO cause VALUES(2,1,'gap-rounded-down','N_gap is rounded down where TS 36.211 table 6.2.3.2-1 rounds up','TS 36.211 6.2.3.2',4);
CREATE TABLE cause_finding (
    run      INTEGER NOT NULL REFERENCES run,
    cause    INTEGER NOT NULL,
    finding  INTEGER NOT NULL,
    count    INTEGER NOT NULL,
    combined INTEGER NOT NULL,
    examined INTEGER NOT NULL,
    example  TEXT NOT NULL,
    PRIMARY KEY (run, cause, finding)
) WITHOUT ROWID;
INSERT INTO cause_finding VALUES(1,1,1,6,0,6,'lte.dl.type2.1c n_rb=7 gap=1 field=0');
INSERT INTO cause_finding VALUES(2,1,1,4,0,4,'lte.dl.type2.1c n_rb=7 gap=1 field=0');
CREATE TABLE unexplained_part (
    run      INTEGER NOT NULL REFERENCES run,
    finding  INTEGER NOT NULL,
    count    INTEGER NOT NULL,
    examined INTEGER NOT NULL,
    example  TEXT NOT NULL,
    PRIMARY KEY (run, finding)
) WITHOUT ROWID;
CREATE TABLE pattern (
    run      INTEGER NOT NULL REFERENCES run,
    finding  INTEGER NOT NULL,
    position INTEGER NOT NULL,
    text     TEXT NOT NULL,
    PRIMARY KEY (run, finding, position)
) WITHOUT ROWID;
CREATE TABLE run_share (
    run           INTEGER PRIMARY KEY REFERENCES run,
    uid           TEXT NOT NULL UNIQUE, -- across files
    task          TEXT,                 -- a digest of the selection and of --strict
    timeout       REAL,
    shard_index   INTEGER,
    shard_count   INTEGER,
    resumed_cases INTEGER NOT NULL DEFAULT 0
);
INSERT INTO run_share VALUES(1,'383bab7c8ec4e46e50d850ab01cff82a','795afc7245ab852da7289865dec08e6f',5.0,NULL,NULL,0);
INSERT INTO run_share VALUES(2,'d7765f522f620e164bfa4220a359fe01','795afc7245ab852da7289865dec08e6f',5.0,1,2,0);
CREATE TABLE run_state (
    run      INTEGER PRIMARY KEY REFERENCES run,
    is_final INTEGER NOT NULL,
    setup    TEXT NOT NULL,
    progress TEXT NOT NULL,
    digest   TEXT NOT NULL -- of the two, and of the run's excerpts
);
INSERT INTO run_state VALUES(2,1,'{"racheck":"0.1.0","selection":{"lte.dl.type2.1c":"7"},"depth":"standard","strict":false,"shards":2,"plan":"cf3faf128a9c4de0","known":[],"known_path":null,"kind":0,"source":"fault:gap-rounded-down","command":null,"timeout":5.0,"digest":null,"greeting":{"families":{"lte.dl.type0":true,"lte.dl.type1":true,"lte.dl.type2":true,"lte.dl.type2.dist":true,"lte.dl.type2.1c":true,"lte.dl.vrb":true,"lte.riv.encode":true,"lte.ul.type0":true,"lte.ul.type1":true,"lte.phich":true,"lte.ul.hop1":true,"lte.ul.hop2":true,"lte.ul.rar":true,"lte.dl.type0.encode":true,"lte.dl.type1.encode":true,"lte.dl.type2.1c.encode":true,"lte.ul.type1.encode":true,"lte.phich.groups":true,"lte.phich.timing":true,"lte.phich.tb2":true,"lte.dci.size":true,"lte.dci.unpack":true,"lte.dci.pack":true,"scheme.dvrb.vrb":false,"scheme.dvrb.prb":false,"scheme.dvrb.grant":false,"scheme.dvrb.subset":false,"scheme.dch.arrange":false,"scheme.dch.single":false,"scheme.dch.interleave":false,"scheme.dch.switch":false,"scheme.phich.resource":false,"scheme.phich.index":false,"scheme.phich.first":false,"scheme.cluster.index":false,"scheme.cluster.layout":false,"scheme.cluster.field":false},"restrictions":[],"n_rb":"0-319","any_other_bandwidth":false,"name":"fault:gap-rounded-down","version":"0.1.0","unknown_families":"","only":""},"vector_digest":"2096af675bff7cf1a24fc94625c3fee0","exact_source":"fault:gap-rounded-down","files":{"racheck":{"e40a4e23edc9d9a6cf73e62f25624917":true}}}','{"done":4,"complete":1,"further":[],"ledger":{"layout":46533,"families":{"lte.dl.type2.1c":[1008,4,1009,4,46529,4]},"findings":[{"kind":"wrong-answer","statement":"the answer is the specification''s","is_warning":false,"counts":[7,4],"hashes":[7,8832212736587902514],"repeats":1,"clues":{"traits":[4,128,0,0,0,0,0,0,0,0,0,128,2,15,0,0,1,1,0,0,7,7,1,1,1,1,1,1,0,3,0,1,0,1,-1099511627776,1099511627776,2,4,1,2,1,2,1099511627776,-1099511627776,0,1,-1099511627776,1099511627776,2,4,1,2,1,2,1099511627776,-1099511627776],"digests":[-7465161107983539679],"smallest":"b,7,1,,7,1,,5,,,,,,,,,,,28,,,,,,,,,,","failures":{"depth":2048,"items":["b,7,1,2,,,3,12,,,,,,,,,,,12,,,,,,,,,,","b,7,1,,7,1,,5,,,,,,,,,,,28,,,,,,,,,,","b,7,1,3,,,1,2d,,,,,,,,,,,2d,,,,,,,,,,","b,7,1,1,,,1,28,,,,,,,,,,,5,,,,,,,,,,"]},"passes":{"depth":512,"items":[]}},"example":"lte.dl.type2.1c n_rb=7 gap=1 field=0","class":0,"outcome":1,"expected":"slot0=0,2 slot1=4,6","expected_json":"{\"slot0\":[0,2],\"slot1\":[4,6]}","actual":"slot0=0,2 slot1=3,5","actual_json":"{\"slot0\":[0,2],\"slot1\":[3,5]}"}]},"seconds":0.309624848000567}','8cae5d21cafec881e6637d45653df3bb');
CREATE TABLE excerpt (
    run        INTEGER NOT NULL REFERENCES run,
    block      INTEGER NOT NULL,
    first_case INTEGER NOT NULL,
    end_case   INTEGER NOT NULL,
    departures INTEGER NOT NULL,
    wrong      INTEGER NOT NULL,
    hash       INTEGER NOT NULL,
    bytes      BLOB,
    PRIMARY KEY (run, block)
);
INSERT INTO excerpt VALUES(2,0,0,4,4,4,1752772680,X'0a00000200052c28060200282c05060200122c120602002d2c2d');
CREATE TABLE run_part (
    run       INTEGER NOT NULL REFERENCES run,
    shard_uid TEXT NOT NULL,
    UNIQUE (shard_uid, run)
);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES('run',2);
INSERT INTO sqlite_sequence VALUES('campaign',1);
CREATE VIEW runs AS
SELECT id AS run, started, name, version, verdict, standard, error, depth, strict, seconds,
       adapter_kind, adapter, adapter_digest, racheck_version, seed, vector_digest, command
FROM run;
CREATE VIEW tallies AS SELECT run, family, n_rb, variant, class, cases, failed, warned FROM tally;
CREATE VIEW coverage AS
SELECT run, family, n_rb, coalesce(sum(cases), 0) AS cases, domain,
       coalesce(sum(failed), 0) AS failed, coalesce(sum(warned), 0) AS warned,
       planned - coalesce(sum(cases), 0) AS skipped
FROM cell LEFT JOIN tally USING (run, family, n_rb)
GROUP BY run, family, n_rb;
CREATE VIEW families AS
SELECT run, family,
       CASE WHEN EXISTS (SELECT 1 FROM finding WHERE finding.run = f.run
                         AND finding.family = f.family AND severity = 'failure') THEN 'fail'
            WHEN sum(skipped) > 0 THEN 'incomplete'
            WHEN EXISTS (SELECT 1 FROM finding WHERE finding.run = f.run
                         AND finding.family = f.family AND severity = 'known') THEN 'known'
            WHEN sum(cases) = 0 THEN 'not tested'
            WHEN sum(warned) > 0 THEN 'warning'
            ELSE 'pass' END AS status,
       sum(cases) AS cases, sum(domain) AS domain, sum(failed) AS failed, sum(warned) AS warned,
       sum(skipped) AS skipped, f.n_rb, undeclared_n_rb, clause
FROM run_family AS f JOIN coverage USING (run, family)
GROUP BY run, family ORDER BY run, position;
CREATE VIEW properties AS SELECT run, family, kind, statement, cases FROM property;
CREATE VIEW outputs AS SELECT run, family, name, cases, compared FROM output;
CREATE VIEW findings AS
SELECT run, number, severity, family, variant, kind, count, finding.n_rb, example, class, expected,
       actual, witness, detail, repeats, rule, clause, replay, adapter_output, remark
FROM finding JOIN run_family USING (run, family) ORDER BY run, number;
CREATE VIEW finding_bandwidths AS SELECT run, number, n_rb, count FROM finding_bandwidth;
CREATE VIEW notes AS SELECT run, text FROM note;
CREATE VIEW campaigns AS
SELECT id AS campaign, started, name, version, verdict, standard, error, engine, instrumented,
       sanitizers, coalesce(seconds, 0) AS seconds, coalesce(executions, 0) AS executions,
       coalesce(cases, 0) AS cases, coalesce(edges, 0) AS edges,
       coalesce(all_edges, 0) AS all_edges, coalesce(corpus, 0) AS corpus, seed, jobs, strict,
       adapter_kind, adapter, adapter_digest, racheck_version, specifications, command
FROM campaign LEFT JOIN campaign_sample AS s
ON s.campaign = id AND seconds = (SELECT max(seconds) FROM campaign_sample WHERE campaign = id);
CREATE VIEW campaign_progress AS
SELECT campaign, seconds, executions, cases, edges, all_edges, corpus FROM campaign_sample;
CREATE VIEW campaign_families AS
SELECT campaign, family, cases, domain, failed, held_back, n_rb, clause
FROM campaign_family ORDER BY campaign, position;
CREATE VIEW campaign_findings AS
SELECT campaign, signature, status, severity, family, variant, kind, frames, count, example,
       sequence, class, expected, actual, witness, detail, flaky, rule, clause, replay,
       adapter_output, first_seen, found_after
FROM campaign_finding;
CREATE VIEW campaign_notes AS SELECT campaign, text FROM campaign_note;
CREATE VIEW corpora AS
SELECT name, count(DISTINCT input) AS inputs, sum(length(input)) AS bytes
FROM corpus_input GROUP BY name;
CREATE VIEW causes AS SELECT run, number, name, count, clause, text FROM cause ORDER BY run, number;
CREATE VIEW cause_findings AS
SELECT part.run, part.cause, name, part.finding, family, variant, kind, part.count, combined,
       examined, finding.count AS failing, part.example
FROM cause_finding AS part
JOIN cause ON cause.run = part.run AND cause.number = part.cause
JOIN finding ON finding.run = part.run AND finding.number = part.finding
ORDER BY part.run, part.cause, part.finding;
CREATE VIEW unexplained AS
SELECT part.run, part.finding, family, variant, kind, part.count, examined,
       finding.count AS failing, part.example
FROM unexplained_part AS part
JOIN finding ON finding.run = part.run AND finding.number = part.finding
ORDER BY part.run, part.finding;
CREATE VIEW patterns AS SELECT run, finding, text FROM pattern ORDER BY run, finding, position;
CREATE VIEW run_uid AS
SELECT id AS run,
       coalesce(uid, printf('%d %s %!.17g %s', id, started, seconds, command)) AS uid
FROM run LEFT JOIN run_share ON run_share.run = id;
CREATE VIEW shards AS
SELECT run, shard_index AS shard, shard_count AS shards, coalesce(is_final, 0) AS finished,
       (SELECT max(run_part.run) FROM run_part WHERE shard_uid = uid) AS joined_run
FROM run_share LEFT JOIN run_state USING (run) WHERE shard_count IS NOT NULL;
CREATE VIEW checkpoints AS
SELECT run, progress ->> 'done' AS cases FROM run_state WHERE NOT is_final;
COMMIT;
