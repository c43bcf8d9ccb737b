-- name: causes_format_2

-- name: causes_get_run
-- Further members of a run's document.
SELECT json_object() AS document WHERE :run > 0;
