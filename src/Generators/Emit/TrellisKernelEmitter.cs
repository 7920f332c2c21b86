using ConvCodes.Planning;

namespace ConvCodes.Generators.Emit;

/// <summary>Unrolls a trellis's add-compare-select with its own labels.</summary>
internal static class TrellisKernelEmitter
{
    private const int MostPassStates = 256, MostTerms = 128;
    private const string Parameters = "<TLanes, TVector>(ref TVector before, ref TVector after, ref TVector costs, ref TVector survivors)";
    private const string Arguments = "<TLanes, TVector>(ref before, ref after, ref costs, ref survivors";
    private const string Constraints = "    where TLanes : struct, IMetricLanes<TVector> where TVector : unmanaged";

    public static bool TryWrite(CodeWriter writer, string name, Trellis trellis)
    {
        if (trellis.HasPasses ? trellis.States > MostPassStates : (long)trellis.States * trellis.Fan * (trellis.Chunks + 1) > MostTerms)
        {
            writer.Gap().Text("// The trellis is too large to unroll, so the same vector steps are driven by tables.");
            return false;
        }
        string summary = $"Moves the metrics of {Notation.Quoting.Count(trellis.States, "state")} on by {(trellis.HasPasses ? "three steps, eight states at a time" : "one step")}.";
        using (writer.Summary(summary).Text($"file readonly struct {name} : ITrellisKernel").Block())
        {
            if (trellis.HasPasses)
                WritePass(writer, trellis);
            else
                WriteStep(writer, trellis);
        }
        return true;
    }

    // Each group is a method of its own, because the JIT stops inlining once a method has too many locals.
    private static void WritePass(CodeWriter writer, Trellis trellis)
    {
        (int groups, (int newest, int oldest)) = (trellis.States / 8, trellis.EndTaps());
        writer.Text("private const MethodImplOptions Apart = MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization;")
            .Line($"private const int Groups = {groups}, Outputs = {trellis.Code.Outputs}, NewestTaps = 0x{newest:X6}, OldestTaps = 0x{oldest:X6};");
        using (writer.Gap().Text($"[MethodImpl(MethodImplOptions.AggressiveInlining)]\npublic void Advance{Parameters}\n{Constraints}").Block())
        {
            for (int group = 0; group < groups; group++)
                writer.Line($"From{8 * group}{Arguments});");
        }
        for (int group = 0; group < groups; group++)
        {
            writer.Gap().Line($"[MethodImpl(Apart)]\nprivate static void From{8 * group}{Parameters}\n{Constraints} =>")
                .Line($"    Butterflies.Octet{Arguments}, {group}, Groups, Outputs, 0x{trellis.GroupLabels(group):X6}, NewestTaps, OldestTaps);");
        }
    }

    private static void WriteStep(CodeWriter writer, Trellis trellis)
    {
        string Candidate(int branch) => trellis.Branches.CostEntries.Skip(branch * trellis.Chunks).Take(trellis.Chunks)
            .Aggregate(Invariant($"Unsafe.Add(ref before, {trellis.Branches.Previous[branch]})"), (sum, entry) => Invariant($"TLanes.Add({sum}, Unsafe.Add(ref costs, {entry}))"));
        using (writer.Text($"[MethodImpl(MethodImplOptions.AggressiveOptimization)]\npublic void Advance{Parameters}\n{Constraints}").Block())
        {
            writer.Text("TVector best, choice;");
            for (int state = 0; state < trellis.States; state++)
            {
                writer.Gap().Line($"best = {Candidate(state * trellis.Fan)};\nchoice = default;");
                for (int j = 1; j < trellis.Fan; j++)
                    writer.Line($"Butterflies.Compete<TLanes, TVector>(ref best, ref choice, {Candidate(state * trellis.Fan + j)}, {j});");
                writer.Line($"Unsafe.Add(ref after, {state}) = best;\nUnsafe.Add(ref survivors, {state}) = choice;");
            }
        }
    }
}
