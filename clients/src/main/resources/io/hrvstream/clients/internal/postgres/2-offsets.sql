-- How far the store has read each partition. It changes in the same transaction as the rows.
-- The topic's id tells it from an earlier topic of the same name, or from another cluster's.
CREATE TABLE hrv_offsets (
  topic text NOT NULL,
  topic_id text NOT NULL,
  partition integer NOT NULL,
  next_offset bigint NOT NULL,
  PRIMARY KEY (topic, topic_id, partition)
);

-- Whoever may write the windows may write the offsets, so that nobody has to grant a new right.
DO $$
DECLARE
  writer text;
BEGIN
  FOR writer IN
    SELECT CASE WHEN acl.grantee = 0 THEN 'PUBLIC' ELSE acl.grantee::regrole::text END
    FROM pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner))) AS acl
    WHERE oid = 'hrv_windows'::regclass AND acl.privilege_type = 'INSERT'
  LOOP
    EXECUTE format('GRANT SELECT, INSERT, UPDATE ON hrv_offsets TO %s', writer);
  END LOOP;
END $$;
