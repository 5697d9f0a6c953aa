namespace NeuroBasis.Data;

/// <summary>How far a named step has come. A <paramref name="Total"/> of zero means unknown.</summary>
internal readonly record struct ProgressUpdate(string Step, long Done, long Total);
