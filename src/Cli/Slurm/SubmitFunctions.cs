namespace NeuroBasis.Cli.Slurm;

/// <summary>The part of the submitting script that is the same for every run.</summary>
internal static class SubmitFunctions
{
    /// <summary>The script's exit code when it failed and a job may still be queued.</summary>
    public const int JobsMayRemain = 97;

    /// <summary>Defines <c>submit NAME OPTION...</c>, which queues NAME.sh behind the job before it.</summary>
    public static string Text { get; } = $$"""
        jobs=()
        clusters=()
        unsure=0

        # If a job cannot be submitted, those before it are withdrawn, each on its own cluster.
        withdraw() {
          local status=$? place
          (( status )) || return 0
          for (( place = ${#jobs[@]} - 1; place >= 0; place-- )); do
            local cancel=(scancel ${clusters[place]:+"--clusters=${clusters[place]}"} "${jobs[place]}")
            "${cancel[@]}" >&2 || { unsure=1; echo "Job ${jobs[place]} was not withdrawn. Run: ${cancel[*]}" >&2; }
          done
          exit $(( unsure ? {{JobsMayRemain}} : 1 ))
        }
        trap withdraw EXIT
        trap 'exit 130' INT TERM

        submit() {
          local name=$1 answer line id='' cluster='' status=0
          local plain='^[[:space:]]*([0-9]+)(;([^[:space:];]*))?[[:space:]]*$'
          local wordy='^Submitted batch job ([0-9]+)( on cluster ([^[:space:]]+))?'
          shift
          if (( ${#jobs[@]} )); then
            set -- "$@" "--dependency=afterok:${jobs[-1]}" --kill-on-invalid-dep=yes ${clusters[-1]:+"--clusters=${clusters[-1]}"}
          fi
          answer=$(sbatch "${common[@]}" "--job-name=neurobasis-$name" "$@" "$name.sh") || status=$?

          # A site's sbatch may print a banner around the job's number.
          while IFS= read -r line; do
            if [[ $line =~ $plain || $line =~ $wordy ]]; then
              id=${BASH_REMATCH[1]} cluster=${BASH_REMATCH[3]}
            elif [[ $line ]]; then
              echo "$line" >&2
            fi
          done <<< "$answer"
          if (( status )); then
            [[ -z $id ]] || { unsure=1; echo "sbatch failed, yet printed $id. Look for neurobasis-$name in squeue." >&2; }
            exit 1
          elif [[ -z $id ]]; then
            unsure=1
            echo "sbatch gave no job number. Look for neurobasis-$name in squeue, and cancel it." >&2
            exit 1
          fi
          jobs+=("$id")
          clusters+=("$cluster")
          echo "$name: job $id${cluster:+ on cluster $cluster}"
        }

        """;
}
