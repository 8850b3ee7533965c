import type { Feature } from '#main/service/handler.ts';
import { recipesSetting } from '#shared/recipes/book.ts';

export const feature: Feature = { settings: [recipesSetting] };
