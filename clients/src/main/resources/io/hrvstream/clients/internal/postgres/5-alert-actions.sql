-- What people did about alerts.
CREATE TABLE hrv_alert_actions (
  alert_id text NOT NULL,
  action text NOT NULL,
  "user" text NOT NULL,
  time timestamptz NOT NULL,
  note text,
  patient_id text NOT NULL,
  PRIMARY KEY (alert_id, time, "user", action)
);
CREATE INDEX hrv_alert_actions_patient ON hrv_alert_actions (patient_id);

-- Whoever may write the alerts may write their actions, and erase them.
DO $$
DECLARE
  writer text;
BEGIN
  FOR writer IN
    SELECT CASE WHEN acl.grantee = 0 THEN 'PUBLIC' ELSE acl.grantee::regrole::text END
    FROM pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner))) AS acl
    WHERE oid = 'hrv_alerts'::regclass AND acl.privilege_type = 'INSERT'
  LOOP
    EXECUTE format('GRANT SELECT, INSERT, UPDATE, DELETE ON hrv_alert_actions TO %s', writer);
  END LOOP;
END $$;
