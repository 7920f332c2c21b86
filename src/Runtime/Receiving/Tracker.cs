using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ConvCodes.Receiving;

/// <summary>
/// Follows one lock. It adds up the evidence of the decoded path cell by cell; the locked stretch runs from the lowest point of that sum
/// to its highest, and is over when the sum has fallen far below the highest. Places count from the stream's origin.
/// </summary>
internal sealed class Tracker
{
    /// <summary>The values that are judged between two decisions.</summary>
    public const int Stride = 4 * Cell;

    public const int Cell = 64;

    // A cell of silence, or with a step in level, costs no more than about twice what noise does.
    private const int MostCellLoss = 10 * Evidence.Bit;
    private const int LeastLoss = 40 * Evidence.Bit, Doubt = 48 * Evidence.Bit, Shortfall = 20 * Evidence.Bit, FreshStart = 16 * Evidence.Bit;

    // A stretch may start and end at any cell, where a window of the search may not.
    private const int EndsBits = 8;

    // The lock outlasts a fade of this part of a frame, which an outer code may still mend.
    private const int FadesPerFrame = 16;

    // A fit needs enough values to hold so many redundant bits.
    private const int FitRedundancy = 16;

    // Evidence is in doubt while it stays below this share of its mean over about so many cells.
    private const double UsualShare = 0.7, UsualCells = 64;

    private readonly Evidence _scale;
    private readonly Tape<(long Total, ulong Wrong)> _cells = new();
    private readonly long _loss, _cellChoice;
    private readonly int _fitLength, _reach;
    private long _total, _lowest, _highest, _trough, _troughPlace, _settling, _doubtStart, _checkedBytes;
    private double _usual, _doubt;
    private bool _wasIdle;

    /// <param name="stream">What is judged.</param>
    /// <param name="frameBits">The length of a frame, or 0.</param>
    /// <param name="reach">The most values for which the lock is kept without a gain in evidence.</param>
    public Tracker(DecodedStream stream, long frameBits, int reach)
    {
        (Stream, _scale, _reach) = (stream, new(stream.Code.Rate), reach);
        _loss = LeastLoss + stream.Code.ValuesFor(frameBits) / FadesPerFrame / Cell * MostCellLoss;
        _cellChoice = (long)(stream.Code.Rate * Evidence.Bit * Cell);
        _fitLength = Math.Max(Cell, (int)(FitRedundancy / (1 - stream.Code.Rate)));
    }

    public DecodedStream Stream { get; }

    public long Start { get; private set; }

    /// <summary>The end of the stretch as far as it is known.</summary>
    public long Peak { get; private set; }

    public long Judged => _cells.End * Cell;

    /// <summary>Whether the windows that gave the lock have been judged, so that <see cref="Start"/> is final.</summary>
    public bool IsSettled => Judged >= _settling;

    /// <summary>The evidence of the stretch in bits, less what its unknown start state and the choice of its ends are worth.</summary>
    public double Strength => (double)(_highest - _lowest) / Evidence.Bit - Stream.Code.StateBits - EndsBits;

    public bool IsLost => _highest - _total > _loss || Judged - Peak > _reach;

    /// <summary>The place from which the last stride gave reason to try the other alignments, or null.</summary>
    public long? Suspicion { get; private set; }

    /// <summary>Starts on the input from one place, for a signal that starts before another.</summary>
    public void Begin(Alignment alignment, long from, long settling)
    {
        Stream.Begin(alignment, from);
        _cells.Clear();
        _total = _lowest = _highest = _trough = _troughPlace = _doubtStart = _checkedBytes = Start = Peak = 0;
        _settling = settling - Stream.Origin;

        // A signal that is less than clean is doubted at first, in case a similar alignment fits better.
        _usual = (1 - Stream.Code.Rate) * Cell * Evidence.Bit;
        _doubt = 0;
        _wasIdle = false;
    }

    /// <summary>Judges the next stride, if the input allows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdvance(Tape<sbyte> input, bool hasEnded)
    {
        long first = Judged, from = Stream.From - Stream.Origin, to = input.End - Stream.Origin;
        if (first >= to || !Stream.TryReach(first + Stride, input, hasEnded))
            return false;
        Suspicion = null;
        Span<(long Total, ulong Wrong)> cells = _cells.Room(Stride / Cell);
        for (int i = 0; i < cells.Length; i++)
        {
            long place = first + i * Cell;
            ReadOnlySpan<sbyte> values = Stream.Values.Slice(place, Cell);
            ulong wrong = Compare(values, Stream.Coded.Slice(place / 8, Cell / 8), out int metric);
            long heard = Math.Min(place + Cell, to) - Math.Max(place, from);
            long choice = heard == Cell ? _cellChoice : (long)(Stream.Code.Rate * Evidence.Bit * heard);
            long evidence = _scale.Credit(values) - _scale.Cost(metric) - choice;

            // A slope that no longer suits the level makes the evidence negative, so it is fitted only then.
            if (heard > 0 && (evidence <= 0 || place <= from))
            {
                Refit(place + Cell);
                evidence = Math.Max(_scale.Credit(values) - _scale.Cost(metric) - choice, -MostCellLoss);
            }
            if (heard > 0)
                Add(evidence, place + Cell);
            cells[i] = (_total, wrong);
        }
        _cells.Advance(cells.Length);
        if (IdlenessChanges())
            Suspicion = Math.Min(Suspicion ?? first, first);
        return true;
    }

    /// <summary>Whether the signal lasts up to a place: it is in the stretch, or the cells from there on look more like it than like noise.</summary>
    public bool Supports(long place)
    {
        long cells = (place - Peak) / Cell;
        if (cells <= 0)
            return true;
        double mean = (double)(_highest - _lowest) * Cell / Math.Max(Cell, Peak - Start);
        return _highest - _cells[Peak / Cell + cells - 1].Total + cells * mean / 2 < Shortfall;
    }

    /// <summary>The number of values between two places that the path contradicts.</summary>
    public long Corrected(long start, long end)
    {
        long count = 0;
        for (long cell = start / Cell; cell * Cell < end; cell++)
        {
            ulong wrong = _cells[cell].Wrong;
            if (cell == start / Cell)
                wrong &= ulong.MaxValue << (int)(start % Cell);
            if (cell == end / Cell)
                wrong &= ~(ulong.MaxValue << (int)(end % Cell));
            count += BitOperations.PopCount(wrong);
        }
        return count;
    }

    /// <summary>Drops what lies before a place, unless the tracker itself still needs it.</summary>
    public void Forget(long before)
    {
        before = Math.Min(before, Peak);
        _cells.Forget(before / Cell - 1);
        long messageBytes = Math.Min(Stream.Code.BitsIn(Math.Max(0, before)) / 8, _checkedBytes) - Stream.Code.CycleBytes - sizeof(ulong);
        Stream.Forget(Judged - _fitLength, messageBytes, Judged / 8);
    }

    /// <summary>Gives a mask of the values that their bits contradict, and the sum of their sizes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Compare(ReadOnlySpan<sbyte> values, ReadOnlySpan<byte> coded, out int metric)
    {
        const long TopFirst = 0x0102040810204080, EachByte = 0x0101010101010101;
        if (Avx512BW.IsSupported)
        {
            Vector512<byte> spread = Avx512BW.Shuffle(Vector512.Create(MemoryMarshal.Read<long>(coded)).AsByte(),
                (Vector512.Create(0, 1, 2, 3, 4, 5, 6, 7L) * EachByte).AsByte());
            Vector512<sbyte> flips = Vector512.Equals(spread & Vector512.Create(TopFirst).AsByte(), Vector512.Create(TopFirst).AsByte()).AsSByte();
            Vector512<sbyte> against = Vector512.Min((Vector512.Create(values) ^ flips) - flips, default);
            metric = (int)Vector512.Sum(Avx512BW.SumAbsoluteDifferences(Avx512BW.Abs(against), default).AsInt64());
            return against.ExtractMostSignificantBits();
        }
        Vector128<byte> bits = Vector128.Create(TopFirst).AsByte();
        Vector128<short> sums = default;
        ulong wrong = 0;
        for (int i = 0; i < Cell; i += Vector128<sbyte>.Count)
        {
            Vector128<byte> pair = Vector128.CreateScalar(MemoryMarshal.Read<ushort>(coded[(i / 8)..])).AsByte();
            Vector128<sbyte> flips = Vector128.Equals(Vector128.Shuffle(pair, Vector128.Create(0, EachByte).AsByte()) & bits, bits).AsSByte();
            Vector128<sbyte> against = Vector128.Min((Vector128.Create(values[i..]) ^ flips) - flips, default);
            sums -= Vector128.WidenLower(against) + Vector128.WidenUpper(against);
            wrong |= (ulong)against.ExtractMostSignificantBits() << i;
        }
        metric = Vector128.Sum(sums);
        return wrong;
    }

    private void Refit(long end)
    {
        long start = Math.Max(end - _fitLength, Stream.From - Stream.Origin);
        _scale.Fit(Stream.Values.Slice(start, (int)(end - start)).Trim((sbyte)0));
    }

    // What comes before the signal may hold a lucky run of noise, or the end of an earlier burst. A later run then takes its place.
    private void Settle(long end)
    {
        if (_total <= _trough || Peak > _troughPlace)
            (_trough, _troughPlace) = (_total, end);
        if ((_trough <= _lowest || _highest - _trough > _loss) && _total - _trough >= Math.Min(_highest - _lowest, FreshStart))
        {
            (_lowest, Start) = (_trough, _troughPlace);
            (_highest, Peak) = (_total, end);
        }
        (_doubt, _doubtStart) = (0, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(long evidence, long end)
    {
        _total += evidence;
        if (end - Cell < _settling)
            Settle(end);
        if (_total >= _highest)
            (_highest, Peak) = (_total, end);
        _doubt += UsualShare * _usual - evidence;
        _usual += (Math.Max(evidence, 0) - _usual) * (1 / UsualCells);
        if (_doubt > Doubt)
            Suspicion ??= _doubtStart;
        if (_doubt is <= 0 or > Doubt)
            (_doubt, _doubtStart) = (0, end);
    }

    // Idle patterns are codewords in several alignments, and may be nearly all of a signal. Only their edges tell which is right.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IdlenessChanges()
    {
        const int CommonCycle = 3;
        int cycle = Stream.Code.CycleBytes;
        bool changes = false;
        uint WordAt(long place) => MemoryMarshal.Read<uint>(Stream.Message.Slice(place, sizeof(uint)));
        _checkedBytes = Math.Max(_checkedBytes, Math.Max(cycle, CommonCycle));
        for (long end = Stream.Code.BitsIn(Judged) / 8; _checkedBytes + sizeof(uint) <= end; _checkedBytes += sizeof(uint))
        {
            uint word = WordAt(_checkedBytes);
            bool isIdle = word == WordAt(_checkedBytes - CommonCycle) || word == WordAt(_checkedBytes - cycle);
            changes |= isIdle != _wasIdle;
            _wasIdle = isIdle;
        }
        return changes;
    }
}
