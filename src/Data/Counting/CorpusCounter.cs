using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Counting;

/// <summary>Builds a co-occurrence table in one streaming pass on all cores.</summary>
internal sealed class CorpusCounter(CountSettings settings, IProgress<ProgressUpdate>? progress = null)
{
    public async Task<CountTable> CountAsync(IReadOnlyList<CorpusFile> files, CancellationToken cancellation = default)
    {
        List<CorpusFile> ngramFiles = [.. files.Where(file => !file.IsNgramExtra)];
        try
        {
            var format = settings.Format ?? new CorpusSample(ngramFiles.FirstOrDefault(files[0]).Path, settings.Reading).Format;
            var totals = format == CorpusFormat.Ngrams
                ? await CountNgramsAsync(ngramFiles, cancellation)
                : await PassAsync(files, isText: true, tally => new TextScanner(settings, tally), cancellation);
            return totals.ToTable(format);
        }
        catch (OverflowException error)
        {
            throw new InputException("The n-gram counts add up to more than 9e18, which is the limit. Check the files.", error);
        }
    }

    private async Task<Totals> CountNgramsAsync(IReadOnlyList<CorpusFile> files, CancellationToken cancellation)
    {
        var samples = files.Select(file => new CorpusSample(file.Path, settings.Reading)).ToList();
        foreach (var (layout, count) in samples.CountBy(sample => sample.Layout))
        {
            settings.Reading.Describe?.Invoke($"N-gram files with lines of {NgramLine.Describe(layout)}: {count}");
        }

        // The files' first lines nearly always show every length. A length that turns up later costs a second pass.
        var orders = new NgramOrders(samples.Aggregate(0, (bits, sample) => bits | sample.Orders));
        if (NgramOrders.LongestIn(orders.Assumed) is > 0 and var longest && longest <= settings.Window)
        {
            settings.Reading.Warn?.Invoke($"The files start with n-grams of at most {longest} tokens, too few for the window.");
        }

        while (true)
        {
            var totals = await PassAsync(files, isText: false, tally => new NgramScanner(settings, tally, orders), cancellation);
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
                $"but the longest here have {longest}. Add the longer ones" +
                (longest > 1 ? $", or use --window {longest - 1}." : "."));
        }

        var cramped = settings.Stimuli.SelectMany(stimulus => stimulus.Forms)
            .Where(form => Tokenizer.Split(form).Count + settings.Window > longest)
            .ToList();
        if (cramped.Count > 0)
        {
            settings.Reading.Warn?.Invoke(
                $"N-grams of {longest} tokens cannot hold these phrases and a window of {settings.Window}, so their farthest " +
                $"neighbours are missed: {Names.List(cramped)}. A smaller --window treats all stimuli alike.");
        }
    }

    private async Task<Totals> PassAsync(
        IReadOnlyList<CorpusFile> files, bool isText, Func<Tally, IChunkScanner> newScanner, CancellationToken cancellation)
    {
        var totals = new Totals(settings);
        List<ChunkReader> readers = [.. files.Select(file => new ChunkReader(file, isText, settings))];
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
