using System.Globalization;
using CrossDock.Testing;

namespace CrossDock.Model.Tests;

public class HypervolumeTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void On_a_grid_it_equals_the_count_of_dominated_cells(int dimensions)
    {
        // So coarse a grid is full of ties, repeats and points on or past the reference.
        const int Side = 5;
        Random random = new(dimensions);
        double[][] cells =
        [
            .. Enumerable
                .Range(0, (int)Math.Pow(Side, dimensions))
                .Select(cell => Point(axis => cell / (int)Math.Pow(Side, axis) % Side)),
        ];
        for (int trial = 0; trial < 200; trial++)
        {
            double[][] points =
            [
                .. Enumerable.Range(0, random.Next(12)).Select(_ => Point(_ => random.Next(Side + 2))),
            ];
            Assert.Equal(
                cells.Count(cell => points.Any(point => Pareto.Covers(point, cell))),
                Hypervolume.Of(points, Point(_ => Side))
            );
        }

        double[] Point(Func<int, double> coordinate) => [.. Enumerable.Range(0, dimensions).Select(coordinate)];
    }

    [Theory]
    [Trait("Category", "External")]
    [Trait("Needs", "TestData")]
    [InlineData("hypervolume-d2.txt")]
    [InlineData("hypervolume-d3.txt")]
    public void It_agrees_with_the_test_sets_of_pagmo(string file)
    {
        Queue<double> numbers = new(
            File.ReadAllText(Repository.TestData("public", file))
                .Split((char[])null, StringSplitOptions.RemoveEmptyEntries)
                .Select(word => double.Parse(word, CultureInfo.InvariantCulture))
        );
        for (double cases = numbers.Dequeue(); cases > 0; cases--)
        {
            int dimensions = (int)numbers.Dequeue();
            int count = (int)numbers.Dequeue();
            double[][] rows =
            [
                .. Enumerable
                    .Range(0, count + 1)
                    .Select(_ => Enumerable.Range(0, dimensions).Select(_ => numbers.Dequeue()).ToArray()),
            ];
            Assert.Equal(numbers.Dequeue(), Hypervolume.Of(rows[1..], rows[0]), 1e-9);
        }

        Assert.Empty(numbers);
    }
}
