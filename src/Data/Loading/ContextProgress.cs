namespace NeuroBasis.Data.Loading;

/// <summary>Passes the progress of a part of a load on to the whole.</summary>
internal sealed class ContextProgress(LoadContext context) : IProgress<ProgressUpdate>
{
    public void Report(ProgressUpdate value) => context.Report(value.Step, value.Done, value.Total);
}
