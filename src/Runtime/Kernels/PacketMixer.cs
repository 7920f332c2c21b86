using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ConvCodes.Kernels;

/// <summary>Sums of multiples of packets: each row's result is its addend plus its factors times the sources. No result may overlap an input.</summary>
internal unsafe struct PacketMix
{
    public int SourceCount, RowCount;
    public byte** Sources, Addends, Results;

    /// <summary>For each source, where it is copied to on the way, or null.</summary>
    public byte** Copies;

    /// <summary>For each source, <see cref="PacketMixer.MostRows"/> factors.</summary>
    public byte* Factors;
}

/// <summary>Works out a <see cref="PacketMix"/> over GF(256) or F2. A source is loaded once for all rows, whose sums stay in registers.</summary>
internal sealed unsafe class PacketMixer
{
    public const int MostRows = 4;

    private const int FieldSize = 256;
    private const int MostPacketLength = 1 << 24;

    // The product by each element; empty over F2, where a factor only says whether to add.
    private readonly TableTerm[] _products;

    /// <exception cref="NotSupportedException">The ring is neither F2 nor GF(256).</exception>
    public PacketMixer(FiniteRing ring, int packetLength)
    {
        if (ring.Size != 2 && !(ring.Size == FieldSize && ring.IsField))
            throw new NotSupportedException($"Packets need a code over F2 or GF(256), and this one is over {ring}. TryRecover takes any ring.");
        Length = Guard.InRange(packetLength, 1, MostPacketLength);
        _products = new TableTerm[ring.Size == 2 ? 0 : FieldSize];
        for (int factor = 0; factor < _products.Length; factor++)
            _products[factor] = new(new(0, ByteMap.Images(ring, factor, 0, 0)), modulus: 0);
    }

    private interface IShape
    {
        static abstract int Rows { get; }

        static abstract bool IsBinary { get; }
    }

    /// <summary>The bytes of a packet.</summary>
    public int Length { get; }

    /// <summary>That, rounded up to whole cache lines.</summary>
    public int Stride => (Length + 63) & ~63;

    [MethodImpl(AggressiveInlining)]
    public void Run(PacketMix* mix)
    {
        switch (mix->RowCount)
        {
            case 1: Run<One>(mix); break;
            case 2: Run<More<One>>(mix); break;
            case 3: Run<More<More<One>>>(mix); break;
            default: Run<More<More<More<One>>>>(mix); break;
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private static void Run<TShape, TLanes, TVector>(PacketMix* mix, TableTerm* products, nint length)
        where TShape : struct, IShape
        where TLanes : struct, IByteLanes<TVector>
        where TVector : unmanaged
    {
        // The last pair of vectors overlaps the one before, which only writes the same bytes again.
        nint last = length - 2 * sizeof(TVector);
        for (nint at = 0; ; at = Math.Min(last, at + 2 * sizeof(TVector)))
        {
            VectorPair<TVector> first = VectorPair<TVector>.Load(mix->Addends[0] + at), second = default, third = default, fourth = default;
            if (TShape.Rows > 1)
                second = VectorPair<TVector>.Load(mix->Addends[1] + at);
            if (TShape.Rows > 2)
                third = VectorPair<TVector>.Load(mix->Addends[2] + at);
            if (TShape.Rows > 3)
                fourth = VectorPair<TVector>.Load(mix->Addends[3] + at);
            byte* factors = mix->Factors;
            for (nint source = 0; source < mix->SourceCount; source++, factors += MostRows)
            {
                VectorPair<TVector> value = VectorPair<TVector>.Load(mix->Sources[source] + at), highs = default;
                if (mix->Copies[source] != null)
                    value.Store(mix->Copies[source] + at);
                if (!TShape.IsBinary && !TLanes.HasAffine)
                {
                    highs = new(TLanes.High(value.Lower), TLanes.High(value.Upper));
                    value = new(TLanes.Low(value.Lower), TLanes.Low(value.Upper));
                }
                first = Add<TShape, TLanes, TVector>(first, value, highs, products, factors[0]);
                if (TShape.Rows > 1)
                    second = Add<TShape, TLanes, TVector>(second, value, highs, products, factors[1]);
                if (TShape.Rows > 2)
                    third = Add<TShape, TLanes, TVector>(third, value, highs, products, factors[2]);
                if (TShape.Rows > 3)
                    fourth = Add<TShape, TLanes, TVector>(fourth, value, highs, products, factors[3]);
            }
            first.Store(mix->Results[0] + at);
            if (TShape.Rows > 1)
                second.Store(mix->Results[1] + at);
            if (TShape.Rows > 2)
                third.Store(mix->Results[2] + at);
            if (TShape.Rows > 3)
                fourth.Store(mix->Results[3] + at);
            if (at == last)
                return;
        }
    }

    /// <summary>Adds a multiple of a value, which comes as its low and high nibbles where it is looked up.</summary>
    [MethodImpl(AggressiveInlining)]
    private static VectorPair<TVector> Add<TShape, TLanes, TVector>(
        VectorPair<TVector> sum, VectorPair<TVector> value, VectorPair<TVector> highs, TableTerm* products, nint factor)
        where TShape : struct, IShape
        where TLanes : struct, IByteLanes<TVector>
        where TVector : unmanaged
    {
        if (TShape.IsBinary)
            return factor == 0 ? sum : sum.Plus<TLanes>(value);
        if (TLanes.HasAffine)
            return sum.Plus<TLanes>(value.Affine(in products[factor]));
        (TVector low, TVector high) = products[factor].Tables<TLanes, TVector>();
        return sum.Plus<TLanes>(value.Lookup<TLanes>(low)).Plus<TLanes>(highs.Lookup<TLanes>(high));
    }

    [MethodImpl(AggressiveInlining)]
    private void Run<TShape>(PacketMix* mix) where TShape : struct, IShape
    {
        if (_products.Length == 0)
            RunWidest<Binary<TShape>>(mix);
        else
            RunWidest<TShape>(mix);
    }

    [MethodImpl(AggressiveOptimization)]
    private void RunWidest<TShape>(PacketMix* mix) where TShape : struct, IShape
    {
        fixed (TableTerm* products = _products)
        {
            if (ByteLanes512.IsSupported && Length >= 2 * ByteLanes512.Count)
                Run<TShape, ByteLanes512, Vector512<byte>>(mix, products, Length);
            else if (ByteLanes256.IsSupported && Length >= 2 * ByteLanes256.Count)
                Run<TShape, ByteLanes256, Vector256<byte>>(mix, products, Length);
            else if (ByteLanes128.IsSupported && Length >= 2 * ByteLanes128.Count)
                Run<TShape, ByteLanes128, Vector128<byte>>(mix, products, Length);
            else
                RunBytes(mix);
        }
    }

    private void RunBytes(PacketMix* mix)
    {
        for (int row = 0; row < mix->RowCount; row++)
            Buffer.MemoryCopy(mix->Addends[row], mix->Results[row], Length, Length);
        for (int source = 0; source < mix->SourceCount; source++)
        {
            byte* values = mix->Sources[source];
            if (mix->Copies[source] != null)
                Buffer.MemoryCopy(values, mix->Copies[source], Length, Length);
            for (int row = 0; row < mix->RowCount; row++)
            {
                byte* sums = mix->Results[row];
                int factor = mix->Factors[source * MostRows + row];
                for (int at = 0; at < Length && factor != 0; at++)
                    sums[at] = (byte)(factor == 1 ? sums[at] ^ values[at] : _products[factor].AddTo(sums[at], values[at], modulus: 0));
            }
        }
    }

    // Shapes are types, so that the JIT compiles one loop for each, without the rows that it does not have.
    private readonly struct One : IShape
    {
        public static int Rows => 1;

        public static bool IsBinary => false;
    }

    private readonly struct More<TShape> : IShape where TShape : struct, IShape
    {
        public static int Rows => TShape.Rows + 1;

        public static bool IsBinary => false;
    }

    private readonly struct Binary<TShape> : IShape where TShape : struct, IShape
    {
        public static int Rows => TShape.Rows;

        public static bool IsBinary => true;
    }
}
