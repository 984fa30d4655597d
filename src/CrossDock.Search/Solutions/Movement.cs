namespace CrossDock.Search.Solutions;

/// <summary>What a visit puts into one <see cref="Ledger"/>, or if negative, takes from it.</summary>
/// <param name="Lag">The minutes from the visit's end until what it puts in can be had.</param>
internal record struct Movement(int Ledger, int Visit, double Amount, double Lag) : IComparable<Movement>
{
    public readonly int CompareTo(Movement other) =>
        Ledger != other.Ledger ? Ledger - other.Ledger : Visit - other.Visit;
}
