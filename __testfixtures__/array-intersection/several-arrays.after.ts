export const stripes = (home: Cattery): number[] => home.pets.map((pet) => pet.stripes);
export const tricks = (home: Picked): string[][] => home.pets.map((pet) => pet.tricks);
