-- name: vectors_add_origin
INSERT INTO origin VALUES (:digest, :seed);

-- name: vectors_add_reason
INSERT INTO reason VALUES (:id, :class, nullif(:name, ''), nullif(:meaning, ''));

-- name: vectors_add_family
INSERT INTO family VALUES (:name, :clause, :revision, :view_name);

-- name: vectors_add_block
INSERT INTO block (family, n_rb, sampled, first, cases, domain, first_row, digest)
VALUES (:family, :n_rb, :sampled, :first, :cases, :domain, :first_row, :digest);

-- name: vectors_add_rows
INSERT OR FAIL INTO "data_{view}" VALUES {rows};

-- name: vectors_get_digest
SELECT digest FROM origin;

-- name: vectors_get_blocks
SELECT family, revision, n_rb, sampled, first, cases, first_row, digest
FROM block JOIN family ON family.name = block.family ORDER BY block.id;

-- name: vectors_get_rows
SELECT * FROM "data_{view}" WHERE id >= ?1 ORDER BY id LIMIT ?2;
