-- The entry that stands for each patient.
CREATE TABLE hrv_patients (
  patient_id text NOT NULL,
  status text NOT NULL,
  paused_until timestamptz,
  time_zone text,
  labels jsonb NOT NULL,
  alerts jsonb NOT NULL,
  devices text[] NOT NULL,
  PRIMARY KEY (patient_id)
);

-- A patient's last erasure, for each table of results. It outlasts the entry, which Kafka drops
-- once the id is enrolled again. Times are those of Kafka's records, in milliseconds since 1970.
CREATE TABLE hrv_erasures (
  table_name text NOT NULL,
  -- The SHA-256 of the id in UTF-8.
  id_digest bytea NOT NULL,
  erased_ms bigint NOT NULL,
  -- Records that reached Kafka up to this time get no row.
  skipped_until_ms bigint NOT NULL,
  -- The id itself, until the table holds no row of it.
  pending_id text,
  PRIMARY KEY (table_name, id_digest)
);
CREATE INDEX hrv_erasures_pending ON hrv_erasures (table_name, pending_id) WHERE pending_id IS NOT NULL;

-- Whoever may write the windows may write the new tables. DELETE on the results is not handed on,
-- because their owner may have withheld it on purpose.
DO $$
DECLARE
  writer text;
BEGIN
  FOR writer IN
    SELECT CASE WHEN acl.grantee = 0 THEN 'PUBLIC' ELSE acl.grantee::regrole::text END
    FROM pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner))) AS acl
    WHERE oid = 'hrv_windows'::regclass AND acl.privilege_type = 'INSERT'
  LOOP
    EXECUTE format('GRANT SELECT, INSERT, UPDATE, DELETE ON hrv_patients TO %s', writer);
    EXECUTE format('GRANT SELECT, INSERT, UPDATE ON hrv_erasures TO %s', writer);
  END LOOP;
END $$;
