//! Dense matrices of symbols.

use std::ops::Range;

use super::Symbol;
use super::field::Field;

/// A matrix of symbols, read-only outside the library.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Matrix {
    height: usize,
    width: usize,
    /// The entries, row by row.
    entries: Vec<Symbol>,
}

impl Matrix {
    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// One entry, or `None` outside the matrix.
    pub fn get(&self, row: usize, column: usize) -> Option<Symbol> {
        (row < self.height && column < self.width).then(|| self.at(row, column))
    }

    /// A copy of every row.
    pub fn to_rows(&self) -> Vec<Vec<Symbol>> {
        self.rows().map(<[Symbol]>::to_vec).collect()
    }

    /// A copy of every column. In an encoded message C, column j is what node j stores.
    pub fn to_columns(&self) -> Vec<Vec<Symbol>> {
        (0..self.width).map(|column| self.column(column)).collect()
    }

    pub(crate) fn zero(height: usize, width: usize) -> Matrix {
        Matrix { height, width, entries: vec![0; height * width] }
    }

    /// No rows yet, and room for `height` of them.
    pub(crate) fn with_capacity(height: usize, width: usize) -> Matrix {
        Matrix { height: 0, width, entries: Vec::with_capacity(height * width) }
    }

    pub(crate) fn from_fn(
        height: usize,
        width: usize,
        mut entry: impl FnMut(usize, usize) -> Symbol,
    ) -> Matrix {
        let mut matrix = Matrix::zero(height, width);
        for row in 0..height {
            for (column, slot) in matrix.row_mut(row).iter_mut().enumerate() {
                *slot = entry(row, column);
            }
        }
        matrix
    }

    /// The matrix whose entry (l, j) is firstⱼ·ratioⱼ^l.
    pub(crate) fn powers(
        field: &Field,
        first: &[Symbol],
        ratios: &[Symbol],
        height: usize,
    ) -> Matrix {
        let width = first.len();
        let mut matrix = Matrix::zero(height, width);
        if height > 0 {
            matrix.row_mut(0).copy_from_slice(first);
        }
        for row in 1..height {
            let (above, entries) = matrix.entries[(row - 1) * width..].split_at_mut(width);
            for ((entry, &above), &ratio) in entries.iter_mut().zip(&*above).zip(ratios) {
                *entry = field.mul(ratio, above);
            }
        }
        matrix
    }

    #[inline(always)]
    pub(crate) fn at(&self, row: usize, column: usize) -> Symbol {
        self.entries[row * self.width + column]
    }

    #[inline(always)]
    pub(crate) fn at_mut(&mut self, row: usize, column: usize) -> &mut Symbol {
        &mut self.entries[row * self.width + column]
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[Symbol] {
        &self.entries[row * self.width..][..self.width]
    }

    #[inline(always)]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [Symbol] {
        &mut self.entries[row * self.width..][..self.width]
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[Symbol]> {
        (0..self.height).map(|row| self.row(row))
    }

    pub(crate) fn column(&self, column: usize) -> Vec<Symbol> {
        self.rows().map(|row| row[column]).collect()
    }

    pub(crate) fn push_row(&mut self, row: &[Symbol]) {
        debug_assert_eq!(row.len(), self.width);
        self.entries.extend_from_slice(row);
        self.height += 1;
    }

    /// A copy of the submatrix at these rows and columns.
    pub(crate) fn block(&self, rows: Range<usize>, columns: Range<usize>) -> Matrix {
        Matrix::from_fn(rows.len(), columns.len(), |r, c| {
            self.at(rows.start + r, columns.start + c)
        })
    }

    pub(crate) fn transposed(&self) -> Matrix {
        Matrix::from_fn(self.width, self.height, |row, column| self.at(column, row))
    }

    /// The number of entries that are not zero.
    pub(crate) fn weight(&self) -> usize {
        self.weight_of(0..self.height)
    }

    /// The number of entries in these rows that are not zero.
    pub(crate) fn weight_of(&self, rows: Range<usize>) -> usize {
        let mut weight = 0;
        for &entry in &self.entries[rows.start * self.width..rows.end * self.width] {
            weight += usize::from(entry != 0);
        }
        weight
    }

    /// Visits the row, column and value of each entry that is not zero, row by row.
    pub(crate) fn for_each_non_zero(&self, visit: &mut dyn FnMut(usize, usize, Symbol)) {
        for (row, entries) in self.rows().enumerate() {
            for (column, &entry) in entries.iter().enumerate() {
                if entry != 0 {
                    visit(row, column, entry);
                }
            }
        }
    }

    pub(crate) fn times(&self, field: &Field, right: &Matrix) -> Matrix {
        let mut product = Matrix::zero(self.height, right.width);
        product.add_product(field, self, right);
        product
    }

    /// Adds `left` · `right`. Where the rows are long, the zeros of `left` cost nothing.
    pub(crate) fn add_product(&mut self, field: &Field, left: &Matrix, right: &Matrix) {
        debug_assert_eq!(self.width, right.width);
        for row in 0..self.height {
            field.add_scaled_rows(self.row_mut(row), &right.entries, left.row(row));
        }
    }

    /// The inverse of a square matrix by Gauss–Jordan elimination in place, or `None` if singular.
    pub(crate) fn inverse(mut self, field: &Field) -> Option<Matrix> {
        let size = self.height;
        let mut swaps = Vec::new();
        let mut pivot_row = vec![0; size];
        for pivot in 0..size {
            let found = (pivot..size).find(|&row| self.at(row, pivot) != 0)?;
            if found != pivot {
                let (above, below) = self.entries.split_at_mut(found * size);
                above[pivot * size..][..size].swap_with_slice(&mut below[..size]);
                swaps.push((found, pivot));
            }
            // The cleared column's place is reused for the same column of the inverse.
            let scale = field.inv(std::mem::replace(self.at_mut(pivot, pivot), 1));
            pivot_row.fill(0);
            field.add_scaled(&mut pivot_row, self.row(pivot), scale);
            self.row_mut(pivot).copy_from_slice(&pivot_row);
            for row in 0..size {
                let factor = self.at(row, pivot);
                if row != pivot && factor != 0 {
                    *self.at_mut(row, pivot) = 0;
                    field.add_scaled(self.row_mut(row), &pivot_row, factor);
                }
            }
        }
        for row in 0..size {
            let entries = self.row_mut(row);
            for &(a, b) in swaps.iter().rev() {
                (entries[a], entries[b]) = (entries[b], entries[a]);
            }
        }
        Some(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inverts_exactly_the_invertible_matrices() {
        let field = Field::standard(2);
        let identity = Matrix::from_fn(3, 3, |r, c| Symbol::from(r == c));
        let mut invertible = 0;
        for code in 0..1u32 << 18 {
            let matrix = Matrix::from_fn(3, 3, |r, c| (code >> (6 * r + 2 * c) & 3) as Symbol);
            if let Some(inverse) = matrix.clone().inverse(&field) {
                assert_eq!(matrix.times(&field, &inverse), identity);
                invertible += 1;
            }
        }
        assert_eq!(invertible, 63 * 60 * 48, "the order of GL(3, 4)");
    }
}
