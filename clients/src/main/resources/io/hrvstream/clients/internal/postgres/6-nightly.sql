-- Each patient's nights, beside their usual range.
CREATE TABLE hrv_nightly (
  patient_id text NOT NULL,
  night date NOT NULL,
  time_zone text NOT NULL,
  night_start timestamptz NOT NULL,
  night_end timestamptz NOT NULL,
  revision integer NOT NULL,
  quality text NOT NULL,
  reasons text[] NOT NULL,
  analyzed_time_s double precision NOT NULL,
  rmssd_ms double precision,
  mean_hr_bpm double precision,
  lowest_hr_bpm double precision,
  week_rmssd_ms double precision,
  usual_low_ms double precision,
  usual_high_ms double precision,
  status text,
  sensor text NOT NULL,
  PRIMARY KEY (patient_id, night)
);

-- Whoever may read the days may read the nights. Whoever may write the days may write the nights,
-- and erase them.
DO $$
DECLARE
  holder record;
BEGIN
  FOR holder IN
    SELECT CASE WHEN acl.grantee = 0 THEN 'PUBLIC' ELSE acl.grantee::regrole::text END AS name,
      CASE acl.privilege_type WHEN 'INSERT' THEN 'SELECT, INSERT, UPDATE, DELETE' ELSE 'SELECT' END AS rights
    FROM pg_class, aclexplode(coalesce(relacl, acldefault('r', relowner))) AS acl
    WHERE oid = 'hrv_daily'::regclass AND acl.privilege_type IN ('SELECT', 'INSERT')
  LOOP
    EXECUTE format('GRANT %s ON hrv_nightly TO %s', holder.rights, holder.name);
  END LOOP;
END $$;
