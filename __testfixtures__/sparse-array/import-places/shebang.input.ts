#!/usr/bin/env node
// Copyright the authors.
// All rights reserved.
'use client';
export const slots: (1 | undefined)[] = new Array(4);
