using System.Runtime.CompilerServices;

namespace ConvCodes.Declarations;

/// <summary>
/// Shares an answer among equal declarations, since the generator, each analyzer and each fix ask about the same ones. An answer lives only
/// while it is in use or a declaration that asked for it does, so an editing session leaves nothing behind.
/// </summary>
internal sealed class DeclarationCache<T> where T : class
{
    private const int LeastSweep = 64;

    private readonly Dictionary<Declaration, WeakReference<T>> _byValue = [];

    // The values are T. To say so would make the trimmer keep constructors that are never called.
    private readonly ConditionalWeakTable<Declaration, object> _byAsker = new();
    private int _sweepAt = LeastSweep;

    public T GetOrAdd(Declaration declaration, Func<T> answer) => (T)_byAsker.GetValue(declaration, _ => Find(declaration) ?? Add(declaration, answer()));

    private T? Find(Declaration declaration)
    {
        lock (_byValue)
            return _byValue.TryGetValue(declaration, out WeakReference<T>? entry) && entry.TryGetTarget(out T? value) ? value : null;
    }

    private T Add(Declaration declaration, T value)
    {
        lock (_byValue)
        {
            if (_byValue.Count >= _sweepAt)
                Sweep();

            // The key is a copy: the asker itself would keep its answer for ever.
            _byValue[declaration with { }] = new(value);
        }
        return value;
    }

    private void Sweep()
    {
        foreach (Declaration dead in _byValue.Where(entry => !entry.Value.TryGetTarget(out _)).Select(entry => entry.Key).ToList())
            _byValue.Remove(dead);
        _sweepAt = Math.Max(LeastSweep, 2 * _byValue.Count);
    }
}
