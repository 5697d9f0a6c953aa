using System.Collections;

namespace NeuroBasis.Pipeline.Storage;

/// <summary>A list of large items. Each is read whenever it is asked for, and the list keeps none.</summary>
internal sealed class OnDemand<T>(int count, Func<int, T> read) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] => read(index);

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(read).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
