namespace NeuroBasis.Pipeline.Work;

/// <summary>Runs phases on the work graph and keeps their items in the run folder.</summary>
internal interface IWorkspace
{
    int Threads { get; }

    /// <summary>Tells the user something that concerns this process alone, and is not stored with the run.</summary>
    void Warn(string text);

    /// <summary>The same for what is merely good to know.</summary>
    void Note(string text);

    /// <summary>Computes and stores those of the shard's items that are not stored yet.</summary>
    Task RunAsync<TPrepared, TFitted>(Phase<TPrepared, TFitted> phase, Shard shard, CancellationToken cancellation);

    /// <summary>The stored item, or null.</summary>
    byte[]? Find(string phase, int item);

    /// <summary>Stores one item. It is on disk within a second, and before any later <see cref="Discard"/>.</summary>
    void Put(string phase, int item, byte[] result);

    /// <summary>Deletes a phase whose items have been summarised.</summary>
    void Discard(string phase);
}

/// <summary>Independent items numbered from 0. The three steps run on any thread, several items at a time.</summary>
/// <param name="Name">The storage key: lower-case letters, digits and hyphens.</param>
/// <param name="Label">What progress shows.</param>
/// <param name="Count">The number of items.</param>
/// <param name="Prepare">Makes an item's input: a fold, or a simulated replicate.</param>
/// <param name="Fit">Fits and scores.</param>
/// <param name="Encode">Turns the result into the bytes to store.</param>
internal sealed record Phase<TPrepared, TFitted>(
    string Name,
    string Label,
    int Count,
    Func<int, TPrepared> Prepare,
    Func<TPrepared, CancellationToken, TFitted> Fit,
    Func<TFitted, byte[]> Encode)
{
    /// <summary>The phase's place in the whole run, if that is known.</summary>
    public Stretch? Stretch { get; init; }
}
