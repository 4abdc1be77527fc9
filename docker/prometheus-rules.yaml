# For the metrics of "hrvstream run", and of a cluster with Flink's Prometheus reporter.
# They take each scrape job for one hrvstream job. docs/operations.md says what to do about each.
groups:
  - name: hrvstream
    rules:
      - alert: HrvstreamLagging
        # Lag swings within each minute, so this looks at its low points, in seconds of reading.
        expr: >
          min_over_time(sum by (job) (flink_taskmanager_job_task_operator_pendingRecords)[5m:15s])
          > 60 * sum by (job) (rate(flink_taskmanager_job_task_operator_KafkaSourceReader_KafkaConsumer_records_consumed_total[5m]))
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The job is over a minute behind hrv-beats, so windows and alerts are late.

      - alert: HrvstreamCheckpointsFailing
        expr: sum by (job) (increase(flink_jobmanager_job_numberOfFailedCheckpoints[10m])) > 0
        labels: {severity: warning}
        annotations:
          summary: A checkpoint has failed. Results are committed only by one that succeeds.

      - alert: HrvstreamCheckpointsStalled
        expr: sum by (job) (increase(flink_jobmanager_job_numberOfCompletedCheckpoints[6m])) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No checkpoint has completed for 6 minutes. Open transactions expire after 15.

      - alert: HrvstreamGone
        # The other rules fall silent with their metrics. This one remembers the job for a day.
        expr: >
          count by (job) (last_over_time(flink_jobmanager_job_numberOfCompletedCheckpoints[1d]))
          unless count by (job) (flink_jobmanager_job_numberOfCompletedCheckpoints)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: The job no longer reports. After a crash, restart it within 15 minutes.

      - alert: HrvstreamCommitsFailed
        expr: sum by (job) (flink_taskmanager_job_task_operator_failedCommittables) > 0
        labels: {severity: critical}
        annotations:
          summary: Kafka refused a transaction, whose results are lost. Reprocess that time.

      - alert: HrvstreamBeatsLost
        expr: >
          sum by (job) (
            hrv_lost_records_total or flink_taskmanager_job_task_operator_hrv_partition_lost_records
          ) > 0
        labels: {severity: critical}
        annotations:
          summary: Retention deleted records of hrv-beats before the job read them.

      - alert: HrvstreamNearPatientLimit
        expr: >
          max by (job) (
            hrv_patients / hrv_patient_limit
            or flink_taskmanager_job_task_operator_hrv_patients / flink_taskmanager_job_task_operator_hrv_patient_limit
          ) >= 0.8
        labels: {severity: warning}
        annotations:
          summary: The job is near --max-patients, past which new patients without an entry are rejected.

      - alert: HrvstreamStoreWaiting
        expr: >
          max by (job) (
            hrv_postgres_waiting or flink_taskmanager_job_task_operator_hrv_table_postgres_waiting
          ) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Results are not reaching PostgreSQL. They wait in Kafka until its retention ends.

      - alert: HrvstreamErasurePending
        expr: >
          max by (job) (
            hrv_postgres_pending_erasures or flink_taskmanager_job_task_operator_hrv_table_postgres_pending_erasures
          ) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: PostgreSQL still holds rows of an erased patient. The store's log says what it lacks.
