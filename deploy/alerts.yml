# Prometheus alert rules for nodes that are scraped as the job "hogstep". See docs/operations.md.
groups:
  - name: hogstep
    rules:
      - alert: HogstepDown
        expr: up{job="hogstep"} == 0 or absent(up{job="hogstep"})
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: A node does not answer, or none is scraped.

      - alert: HogstepStoreAway
        expr: hogstep_stalled_rooms > 0 or hogstep_cut_off == 1
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: Matches are paused, since the store cannot be written. Look at the disk, or at Redis.

      - alert: HogstepArchiveBacklog
        expr: hogstep_archive_backlog > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Results wait for the database. Play goes on.

      - alert: HogstepFramesLate
        expr: histogram_quantile(0.99, rate(hogstep_tick_lag_seconds_bucket[5m])) > 0.25
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: More than one frame in a hundred is over 250 ms late. Add cores or nodes.

      - alert: HogstepFull
        expr: increase(hogstep_refusals_total{code="server_full"}[10m]) > 0
        labels: { severity: warning }
        annotations:
          summary: Rooms or connections were refused for lack of capacity.

      - alert: HogstepNearlyFull
        expr: sum without (phase) (hogstep_rooms) / hogstep_max_rooms > 0.9
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The node has over nine tenths of its --max-rooms.

      - alert: HogstepInternalErrors
        expr: increase(hogstep_refusals_total{code="internal"}[10m]) > 0
        labels: { severity: warning }
        annotations:
          summary: Requests failed because of an error in the server. The log has it.

      - alert: HogstepThreadsDying
        expr: increase(hogstep_thread_deaths_total[15m]) > 2
        labels: { severity: warning }
        annotations:
          summary: Threads that run matches keep dying. The log says why.

      - alert: HogstepMatchesAborted
        expr: increase(hogstep_matches_total{status="aborted"}[30m]) > 5
        labels: { severity: warning }
        annotations:
          summary: Several matches were aborted. /api/matches has their maps and reasons.

      - alert: HogstepDesyncs
        expr: increase(hogstep_desyncs_total[30m]) > 10
        labels: { severity: warning }
        annotations:
          summary: Clients disagree with the server. Read the reports with hogstep desync.

      - alert: HogstepBotsLate
        expr: rate(hogstep_bot_fallbacks_total[10m]) > 0.1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Bots keep missing their turns. Raise --workers, or add cores.

      - alert: HogstepProviderAway
        expr: increase(hogstep_refusals_total{code="unreachable"}[5m]) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Players are refused, since the identity provider's keys cannot be fetched.

      - alert: HogstepLeftDraining
        expr: hogstep_draining == 1
        for: 1h
        labels: { severity: warning }
        annotations:
          summary: The node has taken no new rooms for an hour. Stop it, or end its drain.
