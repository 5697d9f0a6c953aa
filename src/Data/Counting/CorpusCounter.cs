using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Counting;

/// <summary>Builds a co-occurrence table in one streaming pass on all cores.</summary>
internal sealed class CorpusCounter(CountSettings settings, IProgress<ProgressUpdate>? progress = null)
{
    public async Task<CountTable> CountAsync(IReadOnlyList<CorpusFile> files, CancellationToken cancellation = default)
    {
        var format = settings.Format ?? files[0].DetectFormat(settings.Reading);
        try
        {
            var totals = format == CorpusFormat.Text
                ? await PassAsync(files, format, tally => new TextScanner(settings, tally), cancellation)
                : await CountNgramsAsync([.. files.Where(file => !file.IsWeb1TExtra)], cancellation);
            return totals.ToTable(format);
        }
        catch (OverflowException error)
        {
            throw new InputException("The n-gram counts add up to more than 9e18, which is the limit. Check the files.", error);
        }
    }

    private async Task<Totals> CountNgramsAsync(IReadOnlyList<CorpusFile> files, CancellationToken cancellation)
    {
        // The files' first lines nearly always show every length. A length that turns up later costs a second pass.
        var orders = new NgramOrders(files.Aggregate(0, (bits, file) => bits | file.SampleOrders(settings.Reading)));
        if (NgramOrders.LongestIn(orders.Assumed) is > 0 and var longest && longest <= settings.Window)
        {
            settings.Reading.Warn?.Invoke($"The files start with n-grams of at most {longest} tokens, too few for the window.");
        }

        while (true)
        {
            var totals =
                await PassAsync(files, CorpusFormat.Ngrams, tally => new NgramScanner(settings, tally, orders), cancellation);
            if (orders.Met == orders.Assumed)
            {
                CheckReach(NgramOrders.LongestIn(orders.Met));
                return totals;
            }

            orders = new NgramOrders(orders.Met);
        }
    }

    private void CheckReach(int longest)
    {
        if (longest <= settings.Window)
        {
            throw new InputException(
                $"A window of {settings.Window} needs n-grams of {settings.Window + 1} tokens, " +
                $"but the longest here have {longest}. Add the longer ones{(longest > 1 ? $", or use --window {longest - 1}" : "")}.");
        }
    }

    private async Task<Totals> PassAsync(
        IReadOnlyList<CorpusFile> files, CorpusFormat format, Func<Tally, IChunkScanner> newScanner,
        CancellationToken cancellation)
    {
        var totals = new Totals(settings);
        List<ChunkReader> readers = [.. files.Select(file => new ChunkReader(file, format, settings))];
        var (total, done, claimed) = (files.Sum(file => file.Bytes), 0L, -1);

        // A thread has a file to itself while any are left, since unzipping one is serial. Then it helps with the rest.
        ChunkReader? NextReader() => readers.ElementAtOrDefault(Interlocked.Increment(ref claimed))
            ?? readers.Find(reader => !reader.IsFinished);

        ValueTask Work(int thread, CancellationToken stop)
        {
            var (tally, buffer) = (new Tally(settings, totals), ChunkReader.NewBuffer(settings));
            var scanner = newScanner(tally);
            while (NextReader() is { } reader)
            {
                while (reader.Next(buffer) is var (chunk, storedBytes))
                {
                    stop.ThrowIfCancellationRequested();
                    scanner.Scan(chunk);
                    tally.EndChunk();
                    progress?.Report(new ProgressUpdate("Counting", Interlocked.Add(ref done, storedBytes), total));
                }
            }

            tally.Flush();
            return ValueTask.CompletedTask;
        }

        try
        {
            var parallel = new ParallelOptions { MaxDegreeOfParallelism = settings.Threads, CancellationToken = cancellation };
            await Parallel.ForAsync(0, settings.Threads, parallel, Work);
            return totals;
        }
        finally
        {
            readers.ForEach(reader => reader.Dispose());
        }
    }
}
