using System.Numerics;
using System.Reflection;
using ConvCodes.Analyzers;
using Microsoft.CodeAnalysis.Diagnostics;

namespace ConvCodes.Tests.Generators;

/// <summary>Compiles codes over ℂ and ℝ, and runs them against the sums that define them.</summary>
public class ComplexMemberTests
{
    private const int Fourier = 0, Skew = 1, Large = 2, Symmetric = 3, NoUnit = 4;

    private static readonly Lazy<Build> Built = new(() => new([Build.Source(
        """[Ring("C[C4]"), Unit("e1 + e2 z + e3 z^2 + e4 z^3", Rows = 1)]""",
        """[Ring("C[C3]"), Unit("(2 + i)e1 z + e2 z^2 - 3e3 z^4", RowIndices = new[] { 2, 0 })]""",
        $$"""[Ring("C[C12]"), Unit("{{string.Join(" + ", Enumerable.Range(1, 12).Select(j => $"e{j} z^{j - 2}"))}}", Rows = 8)]""",
        """[Ring("R[S3]"), Unit("e1 + e2 z + e3 z^2", Rows = 2)]""",
        """[Ring("R[C2]"), Unit("1 + z + a")]""")], budget: "50"));

    private delegate T[] Encode<T>(ReadOnlySpan<T> message, Termination? termination = null);

    private delegate int EncodeInto<T>(ReadOnlySpan<T> message, Span<T> symbols, Termination? termination = null);

    private delegate bool Recover<T>(ReadOnlySpan<T> symbols, Span<T> message, double tolerance = 1e-9);

    private delegate bool Check<T>(ReadOnlySpan<T> symbols, double tolerance = 1e-9);

    [Fact]
    public void TheConstantsAreThoseOfAFiniteCode()
    {
        string[] names = ["Inputs", "Outputs", "Memory", "Degree", "FreeDistance", "IsSystematic", "IsCatastrophic", "DefaultTermination"];
        Assert.Equal([1, 4, 3, 3, 16, false, false, Termination.Zero], names.Select(name => Built.Value.Constant(Fourier, name)));
        Assert.StartsWith("(-i-D+iD^2+D^3)/4 (-1+D-D^2+D^3)/4 (i-D-iD^2+D^3)/4;", (string)Built.Value.Constant(Fourier, "ControlMatrix"));
        Assert.Null(Built.Value.Constant(NoUnit, "ControlMatrix"));
        Assert.Null(Built.Value.Type($"C{NoUnit}").GetMethod("TryRecover"));
        Assert.Equal([2, 2, 1, -1, -1, 0], Method<Encode<double>>(NoUnit, "EncodeSymbols")([2, -1]));
    }

    [Fact]
    public void ComplexEncodersAreTheConvolutionWithTheirRows()
    {
        CheckEncoder(Fourier, 4, [0], [(1, 0), (1, 1), (1, 2), (1, 3)]);
        CheckEncoder(Skew, 3, [2, 0], [(new(2, 1), 1), (1, 2), (-3, 4)]);
        CheckEncoder(Large, 12, [.. Enumerable.Range(0, 8)], [.. Enumerable.Range(0, 12).Select(j => (Complex.One, j))]);
        Assert.Contains("too large to unroll", Built.Value.Generated[Large]);
    }

    [Fact]
    public void ARealEncoderHasHurleysMatrices()
    {
        double[] impulse = Method<Encode<double>>(Symmetric, "EncodeSymbols")([0, 6]);
        Assert.Equal([1, 1, 1, 1, 1, 1, -1, 1, 1, 1, -1, -1, 0, 4, -2, -2, 0, 0], impulse.Select(value => Math.Round(value, 12)));
        double[] message = new double[2];
        Assert.True(Method<Recover<double>>(Symmetric, "TryRecover")(impulse, message));
        Assert.Equal([0, 6], message.Select(value => Math.Round(value, 12)));

        var control = (double[,,])Built.Value.Type($"C{Symmetric}").GetMethod("GetControlCoefficients").Invoke(null, null);
        Assert.Equal((3, 6, 4), (control.GetLength(0), control.GetLength(1), control.GetLength(2)));
        Assert.Equal(2.0 / 3, control[0, 2, 0]);
    }

    [Theory]
    [InlineData(Fourier, 1)]
    [InlineData(Skew, 1e-30)]
    [InlineData(Large, 1e30)]
    public void RecoveryHoldsWithinTheToleranceAtAnyScale(int code, double scale)
    {
        (Recover<Complex> recover, Check<Complex> isCodeword) = (Method<Recover<Complex>>(code, "TryRecover"), Method<Check<Complex>>(code, "IsCodeword"));
        Complex[] message = Draw(new(code), 24, scale), found = new Complex[message.Length], frame = Method<Encode<Complex>>(code, "EncodeSymbols")(message);
        Assert.True(recover(frame, found));
        Assert.All(message.Zip(found), pair => Assert.True((pair.First - pair.Second).Magnitude < 1e-12 * scale));
        for (int place = 0; place < frame.Length; place += 5)
        {
            Complex[] noisy = [.. frame];
            noisy[place] += Complex.ImaginaryOne * 1e-5 * scale;
            Array.Fill(found, 7);
            Assert.False(recover(noisy, found));
            Assert.All(found, value => Assert.Equal(7, value));
            Assert.True(isCodeword(noisy, tolerance: 1e-3));
            noisy[place] = place % 2 == 0 ? double.NaN : double.PositiveInfinity;
            Assert.False(isCodeword(noisy, tolerance: 0.5));
        }
    }

    [Fact]
    public void WrongLengthsAreRefusedBeforeAnythingIsWritten()
    {
        (EncodeInto<double> encode, Recover<double> recover) =
            (Method<EncodeInto<double>>(Symmetric, "EncodeSymbols"), Method<Recover<double>>(Symmetric, "TryRecover"));
        double[] room = [.. Enumerable.Repeat(7.0, 30)];
        void Refuses(string cause, Action call) => Assert.Contains(cause, Assert.ThrowsAny<ArgumentException>(call).Message);
        Refuses("such as 2 or 4", () => encode([1, 2, 3], room));
        Refuses("at least 18", () => encode([1, 2], room.AsSpan(0, 17)));
        Refuses("overlaps", () => encode(room.AsSpan(0, 2), room));
        Refuses("received 9", () => encode([1, 2], room, (Termination)9));
        Refuses("frame of 18", () => recover(new double[24], room.AsSpan(0, 2)));
        Refuses("tolerance", () => recover(new double[18], room.AsSpan(0, 2), double.NaN));
        Refuses("18 and 24", () => Method<Check<double>>(Symmetric, "IsCodeword")(new double[19]));
        Assert.All(room, value => Assert.Equal(7, value));
        Assert.Equal(18, encode([1, 2], room));
        Assert.Equal(7, room[18]);
        Assert.Equal(24, Method<Func<int, Termination?, int>>(Symmetric, "GetEncodedSymbolCount")(3, null));
        Assert.Equal(8, Method<Func<int, Termination?, int>>(Symmetric, "GetDecodedSymbolCount")(24, Termination.TailBiting));
    }

    [Fact]
    public async Task AMemberThatIsMissingSaysWhy()
    {
        var build = new Build([Build.Source("""[Ring("R[C2]"), Unit("1 + z + a")]""")
            + "class User { object A => C0.CreateDecoder(); object B => C0.IsCodeword([]); }"]);
        string[] messages = [.. (await build.Output.WithAnalyzers([new MissingMemberAnalyzer()]).GetAnalyzerDiagnosticsAsync()).Select(Build.Message).Order()];
        Assert.Collection(messages, message => Assert.Contains("finite alphabet", message), message => Assert.Contains("no unit", message));
    }

    // The element is the sum of factor · e_j · z^power over C_n, where e_j has the coefficient exp(2πi·jt/n)/n at a^t.
    private static void CheckEncoder(int code, int n, int[] rows, (Complex Factor, int Power)[] terms)
    {
        (Encode<Complex> encode, var random) = (Method<Encode<Complex>>(code, "EncodeSymbols"), new Random(19));
        foreach ((Termination termination, int steps) in Enum.GetValues<Termination>().SelectMany(_ => (int[])[0, 1, 2, 15], (a, b) => (a, b)))
        {
            Complex[] message = Draw(random, steps * rows.Length, 1);
            int length = steps + (termination == Termination.Zero ? terms.Max(term => term.Power) : 0);
            var expected = new Complex[length * n];
            foreach ((int symbol, int j) in Enumerable.Range(0, message.Length).SelectMany(_ => Enumerable.Range(0, n), (a, b) => (a, b)))
            {
                int step = symbol / rows.Length + terms[j].Power;
                step = termination == Termination.TailBiting ? step % length : step;
                for (int column = 0; column < n && step < length; column++)
                {
                    double angle = 2 * Math.PI * j * (column - rows[symbol % rows.Length]) / n;
                    expected[step * n + column] += message[symbol] * terms[j].Factor * Complex.FromPolarCoordinates(1.0 / n, angle);
                }
            }
            Assert.Equal(expected, encode(message, termination), (a, b) => (a - b).Magnitude < 1e-12);
        }
    }

    private static Complex[] Draw(Random random, int count, double scale) =>
        [.. Enumerable.Range(0, count).Select(_ => scale * new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5))];

    private static T Method<T>(int code, string name) where T : Delegate => Built.Value.Type($"C{code}")
        .GetMethod(name, BindingFlags.Public | BindingFlags.Static, [.. typeof(T).GetMethod("Invoke").GetParameters().Select(parameter => parameter.ParameterType)])
        .CreateDelegate<T>();
}
