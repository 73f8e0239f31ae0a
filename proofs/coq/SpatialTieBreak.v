(* The tie-break of H³, which the public predicate and the diagrams share. It never gives zero for a
   site against a proper tetrahedron, and it gives the sign that the determinant has once the
   weights are raised a little. Walls have no weight, and stay.

#| src/predicates/spatial/items.rs
#> pub(crate) fn break_tie(items: [Item<'_>; 5]) -> Ordering {
#>     let ranked = items.iter().enumerate().filter_map(|(place, item)| match item {
#>         Item::Site(site) => Some((site.rank, place)),
#>         Item::Wall(_) => None,
#>     });
#>     let mut ranked: Vec<(u64, usize)> = ranked.collect();
#>     ranked.sort_unstable();
#>     let mut signs = ranked.into_iter().map(|(_, place)| {
#>         let sign = orientation(without(items, place));
#>         if place % 2 == 0 { sign } else { sign.reverse() }
#>     });
#>     signs.find(|sign| sign.is_ne()).unwrap_or(Ordering::Equal)
#> }
#| src/diagram/solid/envelope.rs
#> let cut = sign.then_with(|| items::break_tie(five())).is_gt();
*)

Require Import Reals Lra List Vectors SpatialFormulas Sites TieBreak SpatialPower.
Open Scope R_scope.

Inductive place5 := P0 | P1 | P2 | P3 | P4.

Definition cofactor3 (a b c d e : lifted3) (k : place5) :=
  match k with
  | P0 => volume b c d e
  | P1 => - volume a c d e
  | P2 => volume a b d e
  | P3 => - volume a b c e
  | P4 => volume a b c d
  end.

(* The order has the places of the sites, by rank. *)
Definition tie_break3 (a b c d e : lifted3) (order : list place5) :=
  first_nonzero (power3 a b c d e :: map (cofactor3 a b c d e) order).

(* A diagram puts the new site first, and the public predicate last. *)
Theorem tie_break3_is_never_zero a b c d e order :
  In P0 order /\ volume b c d e <> 0 \/ In P4 order /\ volume a b c d <> 0 ->
  tie_break3 a b c d e order <> 0.
Proof.
  intros [[I O] | [I O]]; revert O; apply first_nonzero_finds; right;
    exact (in_map (cofactor3 a b c d e) order _ I).
Qed.

(* t for the first place in the order, t² for the second, and so on; 0 for a wall. *)
Fixpoint rise3 (order : list place5) (t : R) (k : place5) :=
  match order with
  | nil => 0
  | head :: rest =>
      t * (match head, k with P0, P0 | P1, P1 | P2, P2 | P3, P3 | P4, P4 => 1 | _, _ => 0 end
        + rise3 rest t k)
  end.

Definition lifted3_by (s : lifted3) (amount : R) := Lifted3 (p3 s) (q3 s + amount).

Theorem raising_a_weight_raises_q3 (s : site3) amount :
  row3 (Site3 (place3 s) (weight3 s + amount)) = lifted3_by s (gap3 (place3 s) * amount).
Proof. destruct s as [[]]. expand. f_equal; ring. Qed.

Lemma rises3_sum_to_a_polynomial (f : place5 -> R) order t :
  let term k := rise3 order t k * f k in
  t * horner (map f order) t = term P0 + term P1 + term P2 + term P3 + term P4.
Proof. cbv zeta. induction order as [| [] rest IH]; simpl; rewrite ?IH; ring. Qed.

Theorem tie_break3_is_the_sign_for_raised_weights a b c d e order :
  when_small (fun t =>
    let up s k := lifted3_by s (rise3 order t k) in
    same_sign (power3 (up a P0) (up b P1) (up c P2) (up d P3) (up e P4))
      (tie_break3 a b c d e order)).
Proof.
  unfold tie_break3.
  destruct (first_nonzero_gives_the_sign (power3 a b c d e :: map (cofactor3 a b c d e) order))
    as [bound [positive sign]].
  exists bound. split; [easy |]. intros t T. specialize (sign t T). cbv zeta.
  match goal with _ : same_sign ?x _ |- same_sign ?y _ => replace y with x; [easy |] end.
  cbn [horner]. rewrite rises3_sum_to_a_polynomial, !(power3_by_slacks _ _ _ _ _ (Vector3 0 0 0 0)).
  unfold cofactor3, volume. cbn [lifted3_by p3 q3]. ring.
Qed.
